using static FlowShop.Formats.Tests.Reading.Input;

namespace FlowShop.Formats.Tests.Reading;

public class BatchSizeTests
{
    private const string Orders = "Order,Product,Qty\nA,Soap,250\nB,Soap,100", Jobs = "Job,Cut,Kiln\nA,5,60\nB,5,60";

    [Theory]
    [InlineData("Product,Batch size,Boil (min/batch),Wrap (min/pc),Check (min/order)\nSoap,100,30,2,7")]
    [InlineData("Product,Losgröße,Boil (min/Charge),Wrap (min/Stück),Check (min/Auftrag)\nSoap,100,30,2,7")]
    [InlineData("Product,Pieces per batch,Boil (min/batch),Wrap (min/pc),Check (min/order)\nSoap,100,30,2,7")]
    [InlineData("Product,Boil (min/lot),Wrap (min/pc),Check (min/order),Lot size\nSoap,30,2,7,100")]
    public void A_time_per_batch_counts_the_whole_batches_of_the_order(string products) => Assert.Equal(
        "Boil,Wrap,Check | A 90 500 7 | B 30 200 7 | Minutes", Show(Read(Workbook(("Orders", Orders), ("Products", products))).Problem));

    [Theory]
    [InlineData("Order,Qty,Batch size,Boil (min/batch),Wrap (min/pc)\nA,250,100,30,2", "Boil,Wrap | A 90 500 | Minutes")]
    [InlineData("Order,Qty,Batch size,Boil (min/pc),Boil setup (min/batch)\nA,250,100,1,10", "Boil | A 280 | Minutes")]
    [InlineData("Machine,A\nQty,250\nLot size,100\nBoil (min/lot),30\nWrap (min/pc),2", "Boil,Wrap | A 90 500 | Minutes")]
    [InlineData("Order,Batch size,Boil (min/batch),Wrap (min/pc)\nA,100,30,2", "Boil,Wrap | A 30 200 | Minutes")]
    [InlineData("Order,Qty,Boil (min/batch),Wrap (min/pc)\nA,250,30,2", "Boil,Wrap | A 30 500 | Minutes")]
    [InlineData("Order,Qty,Batch size,Machine,Time (min/batch)\nA,250,100,Boil,30\nA,250,100,Wrap,5", "Boil,Wrap | A 90 15 | Minutes")]
    public void One_table_may_have_both_or_either(string table, string expected) => Assert.Equal(expected, Show(Read(table).Problem));

    [Fact]
    public void A_time_that_does_not_say_what_it_is_for_is_a_question()
    {
        byte[] book = Workbook(("Orders", Orders), ("Products", "Product,Batch size,Boil (min)\nSoap,100,30"));
        Asked(() => Read(book), "column", ["per-batch=#3", "time=#3", "per-order=#3", "detail=Batch size"]);
        Assert.Equal("Boil | A 90 | B 30 | Minutes", Show(Read(book, Flags("column per-batch=#3")).Problem));
        Assert.Equal("Boil | A 7500 | B 3000 | Minutes", Show(Read(book, Flags("column detail=Batch size")).Problem));
    }

    [Fact]
    public void Batches_may_be_weighed()
    {
        static byte[] Book(string unit) => Workbook(
            ("Orders", $"Order,Product,Quantity ({unit})\nA,Soap,250"), ("Products", "Product,Batch size (kg),Boil (min/batch),Wrap (min/kg)\nSoap,100,30,2"));
        Assert.Equal("Boil,Wrap | A 90 500 | Minutes", Show(Read(Book("kg")).Problem));
        Refused(() => Read(Book("t")), "differ in their unit");
    }

    [Fact]
    public void No_quantity_of_a_product_replaces_that_of_its_order()
    {
        byte[] book = Workbook(("Orders", Orders), ("Products", "Product,Quantity,Boil (min/batch),Wrap (min/pc)\nSoap,100,30,2"));
        Asked(() => Read(book), "column", ["process-batch=#2", "detail=#2"]);
        Assert.Equal("Boil,Wrap | A 90 500 | B 30 200 | Minutes", Show(Read(book, Flags("column process-batch=#2")).Problem));
    }

    [Theory]
    [InlineData("Batch size")]
    [InlineData("Capacity")]
    [InlineData("Lot size")]
    [InlineData("Pieces")]
    [InlineData("Max load (kg)")]
    [InlineData("Kapazität")]
    public void The_capacity_on_a_sheet_of_machines_is_refused_by_name(string header)
    {
        byte[] book = Workbook(("Jobs", Jobs), ("Plant", $"Machine,{header}\nCut,1\nKiln,6"));
        Asked(() => Read(book), "column", [$"ignore={header}"], $"row 3, column \"{header}\"", "capacity of 6");
        Assert.All(Read(book, Flags($"column ignore={header}")).Problem.Machines, machine => Assert.Null(machine.Units));
    }

    [Theory]
    [InlineData(Jobs + "\nBatch size,,6", "Batch size")]
    [InlineData("Job,Cut,Kiln,Kiln capacity\nA,5,60,6\nB,5,60,6", "Kiln capacity")]
    [InlineData("Machine,Job 1,Job 2,Capacity\nCut,5,5,1\nKiln,60,60,6", "Capacity")]
    [InlineData("Job,Machine,Time,Batch size\nA,Cut,5,\nA,Kiln,60,6\nB,Cut,5,\nB,Kiln,60,6", "Batch size")]
    public void So_is_one_beside_the_times(string table, string label) => Asked(() => Read(table), "column", [$"ignore={label}"], "capacity of 6");

    [Fact]
    public void A_count_and_a_capacity_per_day_are_none()
    {
        byte[] bytes = Workbook(("Jobs", Jobs), ("Machines", "Machine,Qty,Capacity (h/day)\nKiln,2,16"));
        Asked(() => Read(bytes), "column", ["ignore=Capacity (h/day)"], "could change the plan");
        Assert.Equal(2, Read(bytes, new() { AcceptSuggestions = true }).Problem.Machines[1].Units!.Count);
    }
}
