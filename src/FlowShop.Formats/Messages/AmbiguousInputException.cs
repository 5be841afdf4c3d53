namespace FlowShop.Formats;

/// <summary>The input cannot be read until members of <see cref="ReadOptions"/> settle some questions.</summary>
public sealed class AmbiguousInputException : FlowShopException
{
    internal AmbiguousInputException(IReadOnlyList<Question> questions)
        : base(Whole(questions)) => Questions = questions;

    /// <summary>All that is open, as far as the input could be read with the answers that are suggested. There is at least one.</summary>
    public IReadOnlyList<Question> Questions { get; }

    /// <summary>The first question's <see cref="Question.Option"/>.</summary>
    public string Option => Questions[0].Option;

    /// <summary>The first question's <see cref="Question.Choices"/>.</summary>
    public IReadOnlyList<string> Choices => Questions[0].Choices;

    /// <summary>The first question's <see cref="Question.Previews"/>.</summary>
    public IReadOnlyList<string> Previews => Questions[0].Previews;

    /// <summary>The table as far as it was understood, if the input is one.</summary>
    public TablePreview? Table { get; internal set; }

    private static Message Whole(IReadOnlyList<Question> questions) => FlowShop.Message.Of(MessageCode.Question, FlowShop.Message.Join(
        " ", questions.Select(Message (question) => $"{question.Cause}{new Phrase(string.Concat(question.Advice().Select(sentence => $" {sentence}")), "")}")));
}
