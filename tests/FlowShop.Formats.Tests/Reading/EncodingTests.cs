using System.Text;
using static FlowShop.Formats.Tests.Reading.Input;

namespace FlowShop.Formats.Tests.Reading;

public sealed class EncodingTests
{
    private const string Polish = "Zlecenie;Piła;Ilość\nStół;2;3";

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    [InlineData("utf-32BE")]
    public void A_byte_order_mark_holds_whatever_is_named(string name)
    {
        byte[] bytes = [.. TextEncodings.Find(name).GetPreamble(), .. Bytes(Polish, name)];

        Assert.Equal("Piła | Stół 6", Show(Read(bytes).Problem));
        Assert.Equal("Piła | Stół 6", Show(Read(bytes, Flags("encoding windows-1251")).Problem));
    }

    [Theory]
    [InlineData("windows-1250", "Stół", 3)]
    [InlineData("windows-1252", "Cœur à l'été", 3)]
    [InlineData("windows-1251", "Шкаф большой", 3)]
    [InlineData("windows-874", "โต๊ะ", 3)]
    [InlineData("gbk", "红色书柜和椅子", 3)]
    [InlineData("shift_jis", "大きいテーブル", 3)]
    [InlineData("utf-16", "Stół", 1)]
    [InlineData("utf-16be", "Stół", 1)]
    [InlineData("utf-16", "Desk", 1)]
    public void Any_other_text_is_a_question_until_its_encoding_is_named(string encoding, string job, int line)
    {
        byte[] bytes = Bytes($"Job,Cut\r\nA,1\r{job},5\n", encoding);

        var question = Assert.IsType<AmbiguousInputException>(Refused(() => Read(bytes), $"in.txt, line {line}: this is not UTF-8", "--encoding"));

        Assert.Equal("encoding", question.Option);
        Assert.Equal(Ascii.IsValid(job) ? "Job,Cut" : $"{job},5", question.Previews[question.Choices.ToList().IndexOf(encoding)]);
        Assert.Equal($"Cut | A 1 | {job} 5", Show(Read(bytes, Flags($"encoding {encoding}")).Problem));
    }

    [Theory]
    [InlineData("ISO-8859-2", "Stół")]
    [InlineData("852", "Stół")]
    [InlineData("iso-2022-jp", "大きいテーブル")]
    public void Any_encoding_of_the_runtime_can_be_named(string encoding, string job) =>
        Assert.Equal($"Cut | {job} 5", Show(Read(Bytes($"Job,Cut\n{job},5\n", encoding), Flags($"encoding {encoding}")).Problem));

    [Theory]
    [InlineData("utf-8", new byte[] { 0xE4 }, "not UTF-8")]
    [InlineData("utf-16", new byte[] { 0x00, 0xD8 }, "not UTF-16")]
    [InlineData("utf-16BE", new byte[] { 0xDC, 0x00 }, "not UTF-16BE")]
    [InlineData("utf-32", new byte[] { 0, 0, 0x11, 0 }, "not UTF-32")]
    public void A_bad_byte_behind_a_mark_is_refused_by_its_line(string encoding, byte[] bad, string cause)
    {
        byte[] bytes = [.. TextEncodings.Find(encoding).GetPreamble(), .. Bytes("Job,Säge\nA,1\nB", encoding), .. bad, .. Bytes(",2\nC,3\n", encoding)];

        Refused(() => Read(bytes), "line 3", cause);
    }

    [Fact]
    public void A_wrong_name_is_refused_and_so_are_bytes_that_the_named_encoding_lacks()
    {
        Refused(() => Flags("encoding klingon"), "no encoding \"klingon\"", "windows-1252");
        Refused(() => Read(Bytes("Job,Cut\nA,1\nCafé,5\n", "windows-1252"), new() { Encoding = TextEncodings.Find("shift_jis") }), "line 3", "not shift_jis");
    }

    [Theory]
    [InlineData("windows-1252", "utf-8")]
    [InlineData("utf-8", "windows-1252")]
    [InlineData("windows-1252", "windows-1252")]
    public void One_name_serves_a_mix_of_files(string sheet, string others)
    {
        var options = new ReadOptions
        {
            Encoding = TextEncodings.Find("windows-1252"),
            Joined = [new("machines.csv", Bytes("Machine,Available from\nSäge,1\n", others))],
            Setups = [new("setups.csv", Bytes(",Tür,Fuß\nTür,0,7\nFuß,9,0\n", others))],
        };

        ReadResult read = Read(Bytes("Job,Säge\nTür,2\nFuß,3\n", sheet), options);
        var plan = new TableSource("plan.txt", Bytes("Fuß, Tür", others));
        var actuals = new TableSource("actuals.csv", Bytes("Job,Machine,Start,End\nFuß,Säge,1,5\n", others));

        Assert.Equal(("Säge from=1 | Tür 2 | Fuß 3", "0 7/9 0"), (Show(read.Problem), Setups(read.Problem, 0)));
        Assert.Equal(1 + 3 + 9 + 2, ScheduleReader.Read(read, plan).Schedule.ValueOf(Objective.Makespan));
        Assert.Equal(5, Assert.Single(Replan.Read(read, new() { Now = "5", OldPlan = plan, Actuals = [actuals] }).Problem.Definition.Started).End);
    }

    private static byte[] Bytes(string text, string encoding) => TextEncodings.Find(encoding).GetBytes(text);
}
