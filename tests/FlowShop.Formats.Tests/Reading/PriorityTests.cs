using System.Text;
using FlowShop.Formats.Projects;
using static FlowShop.Formats.Tests.Reading.Input;

namespace FlowShop.Formats.Tests.Reading;

public class PriorityTests
{
    [Theory]
    [InlineData("Job,Cut,Priority,Due\nA,5,1,9\nB,5,3,9\nC,5,2,9", "3 1 2", "1 3 2")]
    [InlineData("Auftrag;Sägen;Dringlichkeit;Termin\nA;5;1;9\nB;5;3;9", "3 1", "1 3")]
    [InlineData("Job,Cut,Rank,Due\nA,5,0,9\nB,5,1,", "2 1", "1 2")]
    [InlineData("Job,Cut,Prio,Due\nA,5,P1,9\nB,5,P2,9\nC,5,,9", "3 2 1", "1 2 1")]
    [InlineData("Job,Cut,Priority,Hard deadline\nA,5,2,20\nB,5,,20", "2 1", "2 1")]
    [InlineData("Machine,A,B\nCut,5,5\nPack,4,4\nPriority,1,4\nDue,9,9", "4 1", "1 4")]
    [InlineData("Order,Machine,Time,优先级,Due\nA,Cut,5,1,9\nA,Pack,4,,\nB,Cut,5,2,9\nB,Pack,4,,", "2 1", "1 2")]
    public void Numbered_priorities_are_a_question(string table, string highest, string lowest)
    {
        Asked(() => Read(table), "priority", ["1-highest", "1-lowest"], "Is 1 the highest");
        Assert.Equal((highest, lowest), (Weights(Read(table, Flags("priority 1-highest"))), Weights(Read(table, Flags("priority 1-lowest")))));
    }

    [Fact]
    public void A_sheet_of_orders_and_a_chosen_column_ask_too()
    {
        byte[] book = Workbook(("Orders", "Order,Product,Priority,Due\nO1,Desk,1,9\nO2,Desk,2,9"), ("Products", "Product,Cut (min)\nDesk,5"));
        Asked(() => Read(book), "priority", ["1-highest", "1-lowest"], "sheet \"Orders\"");
        Assert.Equal("2 1", Weights(Read(book, Flags("priority 1-highest"))));
        Asked(() => Read("Job,Cut,Customer priority,Due\nA,5,1,9\nB,5,2,9", Flags("column weight=#3")), "priority", ["1-highest", "1-lowest"]);
    }

    [Theory]
    [InlineData("Job,Cut,Weight,Due\nA,5,1,9\nB,5,3,9", "", "1 3")]
    [InlineData("Job,Cut,Weight\nA,5,1\nB,5,3", "priority 1-highest", "1 3")]
    [InlineData("Job,Cut,Priority,Due\nA,5,3,9\nB,5,3,9\nMin idle,1,,", "", "3 3")]
    [InlineData("Job,Cut,Priority\nA,5,High\nB,5,low\nC,5,\nD,5,RUSH\nE,5,Medium", "", "4 1 2 8 2")]
    [InlineData("Job,Cut,Priority\nA,5,1 - High\nB,5,2 - Normal", "priority 1-lowest", "2 1")]
    [InlineData("Pedido,Corte,Prioridad\nA,5,Baja\nB,5,Urgente", "", "1 8")]
    [InlineData("Job,Customer priority,Cut\nA,hoch,5\nB,niedrig,5", "", "4 1")]
    [InlineData("Job,Cut,Rush\nA,5,yes\nB,5,", "", "4 1")]
    [InlineData("Machine,A,B\nCut,5,5\nPack,4,4\nPriority,Low,High", "", "1 4")]
    public void Weights_words_and_equal_priorities_need_no_question(string table, string flags, string weights) =>
        Assert.Equal(weights, Weights(Read(table, Flags(flags))));

    [Fact]
    public void Without_due_dates_the_question_waits_until_the_weights_matter()
    {
        const string table = "Job,Cut,Priority\nA,5,1\nB,5,3";
        ReadResult read = Read(table).NeedPriorities(Goal.Parse("makespan"));
        Asked(() => read.NeedPriorities(Goal.Parse("makespan,total-completion")), "priority", ["1-highest", "1-lowest"]);
        var work = new Work(new("week.csv", Encoding.UTF8.GetBytes(table)), Edits: new([new("A", Due: "9")]));
        Asked(() => WorkReader.Read(work, new()), "priority", ["1-highest", "1-lowest"]);
    }

    [Theory]
    [InlineData("Gold")]
    [InlineData("2")]
    public void A_priority_that_is_not_known_is_refused_at_its_cell(string word)
    {
        string table = $"Job,Cut,Priority\nA,5,High\nB,5,{word}";
        Asked(() => Read(table), "column", ["detail=Priority"], "row 3, column \"Priority\"", $"\"{word}\"");
        Assert.Equal("1 1", Weights(Read(table, Flags("column detail=Priority"))));
    }

    private static string Weights(ReadResult read) => string.Join(' ', read.Problem.Jobs.Select(job => Figures.Text(job.Weight)));
}
