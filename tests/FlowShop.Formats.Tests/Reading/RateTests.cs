using static FlowShop.Formats.Tests.Reading.Sheets;

namespace FlowShop.Formats.Tests.Reading;

/// <summary>Times as rates and cycles. Every expected time was worked out by arithmetic from its row.</summary>
public class RateTests
{
    [Theory]
    [InlineData("Order,Qty,Fill (pcs/h),Pack (min)|A,6000,3000,0.01|B,1500,1500,0.02", "120 60|60 30")]
    [InlineData("Order,Qty,Filler units per hour,Packer units/hr|A,6000,3000,6000|B,1500,1500,3000", "120 60|60 30")]
    [InlineData("Order,Qty,Fill,Pack|A,6000,3000/h,50 pcs/min|B,1500,1500/h,2 min/100", "120 120|60 30")]
    [InlineData("Order,Length (m),Print (m/min),Slit (m/min)|A,6000,120,200|B,3000,100,300", "50 30|30 10")]
    [InlineData("Order,Quantity,Print (min per 1000),\"Fold (min/1,000)\"|A,5000,12,6|B,2500,10,4", "60 30|25 10")]
    [InlineData("Order,Quantity (kg),Mix (min per 100 kg),Dry (h/t)|A,500,12,2|B,250,10,4", "60 60|25 60")]
    [InlineData("Order,Weight (kg),Mix (kg/h),Dry (t/h)|A,500,1000,0.25|B,250,500,0.5", "30 120|30 30")]
    [InlineData("Auftrag;Menge;Sägen (Stk/h);Bohren (min/100 Stk)|A;600;300;12,5|B;150;100;10", "120 75|90 15")]
    [InlineData("Order,Qty,Mix (min per batch of 500),Fill (pcs/min)|A,1200,30,60|B,500,20,50", "90 20|20 10")]
    [InlineData("Order,Qty,Cavities,Mould cycle (s),Trim (s)|A,1000,4,30,3|B,501,2,60,20", "125 50|251 167")]
    [InlineData("Order,Cut (min),Pack (min),Efficiency|A,100,50,80%|B,50,20,100%", "125 62.5|50 20")]
    [InlineData("Order,Machine,Qty,Cycle time (s),Cavities|A,Mould,1000,30,4|A,Trim,1000,3,1|B,Mould,501,60,2|B,Trim,501,20,1", "125 50|251 167")]
    [InlineData("Order,Machine,Quantity,Rate (pcs/h),Efficiency|A,Saw,200,100,80%|A,Drill,200,400,100%|B,Saw,50,100,80%|B,Drill,50,200,100%", "150 30|37.5 15")]
    [InlineData("Order,Machine,Quantity,Rate,Rate unit|A,Saw,200,100,pcs/h|A,Drill,200,4,pcs/min|B,Saw,50,100,pcs/h|B,Drill,50,2,pcs/min", "120 50|30 25")]
    [InlineData("Order,Quantity,UoM,Mix (kg/h),Fill (kg/h)|A,2,t,1000,500|B,500,kg,1000,250", "120 240|30 120")]
    [InlineData("Order,Qty,Cut (hrs/M),Print (sheets/hr)|A,5000,0.5,2500|B,2000,1,4000", "150 120|120 30")]
    [InlineData("订单,数量,注塑(件/小时),包装(分钟/百件)|A,600,300,5|B,1200,400,10", "120 30|180 120")]
    [InlineData("Zlecenie;Stanowisko;Ilość;Tpz [min];Tj [min]|Z1;Piła;100;15;0,5|Z1;Frez;100;30;2|Z2;Piła;40;15;1|Z2;Frez;40;20;3", "65 230|55 140")]
    [InlineData("Order,Work Center,Quantity,Expected Duration|A,Saw,10,120|A,Glue,10,200|B,Saw,4,40|B,Glue,4,90", "120 200|40 90")]
    public void A_rate_or_a_cycle_gives_the_time_of_the_whole_order(string table, string minutes) => Assert.Equal(minutes, Minutes(Read(table)));

    [Theory]
    [InlineData("")]
    [InlineData("column time=Run time")]
    public void A_base_quantity_and_units_hold_whoever_names_the_column_of_times(string flags) => Assert.Equal("70 105|40 55", Minutes(Read(
        "Order,Op,Work center,Qty,Base qty,Run time,Unit,Setup,Setup unit|A,10,Saw,200,100,0.5,H,10,MIN|A,20,Drill,200,1,30,S,5,MIN"
        + "|B,10,Saw,50,100,1,H,10,MIN|B,20,Drill,50,1,60,S,5,MIN", flags)));

    [Fact]
    public void A_list_of_machines_may_hold_the_rates_or_an_efficiency()
    {
        Assert.Equal("120 60|30 15", Minutes(Read("Order,Qty|A,6000|B,1500", "", "machines: Machine,Rate (pcs/h)|Fill,3000|Pack,6000")));
        Assert.Equal("20 25|10 10", Minutes(Read("Order,Cut,Pack|A,10,20|B,5,8", "", "machines: Machine,OEE|Cut,50%|Pack,0.8")));
    }

    [Theory]
    [InlineData("Order,Qty,Filler throughput,Packer throughput|A,6000,3000,6000|B,1500,1500,3000", "column rate=#3 (h);column rate=#4 (h)", "120 60|60 30")]
    [InlineData("Order,Machine,GAMNG,Rate (pcs/h)|A,Saw,200,100|A,Drill,200,400|B,Saw,50,100|B,Drill,50,200", "column quantity=GAMNG", "120 30|30 15")]
    [InlineData(
        "Order,Operation,Work Center,Operation Quantity,Base Quantity,Machine,Unit,Labor,Unit|1,10,SAW,200,100,0.5,H,1,H|1,20,DRL,200,1,30,S,0,H"
        + "|2,10,SAW,50,100,1,H,1,H|2,20,DRL,50,1,60,S,0,H",
        "column time=Machine;column ignore=Labor", "60 100|30 50")]
    public void What_a_rate_leaves_open_is_asked(string table, string picks, string minutes)
    {
        Assert.Equal(picks, Picks(() => Read(table)));
        Assert.Equal(minutes, Minutes(Read(table, picks)));
    }

    [Fact]
    public void A_rate_without_any_quantity_is_refused() => Input.Refused(() => Read("Order,Fill (pcs/h)|A,3000|B,1500"), "\"Fill (pcs/h)\"", "no quantity");

    [Fact]
    public void So_is_one_that_counts_other_things_than_the_quantity() =>
        Input.Refused(() => Read("Order,Qty (cases),Fill (bottles/min)|A,100,60|B,200,120"), "\"Fill (bottles/min)\"", "count different things");

    [Fact]
    public void An_alternative_machine_may_have_a_time_of_its_own() => Assert.Equal(
        [new("Lathe", 60), new("CNC", 30)],
        Read("Order,Op,Machine,Time (min),Alt. machine,Alt. time (min)|A,10,Lathe,60,CNC,30|A,20,Grind,20,,|B,10,Lathe,40,CNC,25|B,20,Grind,20,,")
            .Problem.Jobs[0].UnitTimes!.OrderByDescending(time => time.Value));

    [Fact]
    public void The_first_order_is_worked_out() => Assert.Equal(
        ["Mix: 3 batches of up to 2,500 at 30 min each is 1 h 30 min", "Fill: 6,000 pieces at 3,000 an hour is 2 h"],
        Read("Order,Qty,Mix (min per batch of 2500),Fill (pcs/h)|A,6000,30,3000|B,1500,20,1500").Example!.Sentences());

    [Theory]
    [InlineData("h", true)]
    [InlineData("s", false)]
    public void A_load_far_past_the_open_hours_is_a_warning(string unit, bool warns) => Assert.Equal(
        warns ? [MessageCode.Overload] : [],
        Read($"Order,Qty,Cut ({unit}),Due|A,5000,1,2027-06-09|B,100,2,2027-06-10", Start).Messages.Where(note => note.IsWarning).Select(note => note.Code));
}
