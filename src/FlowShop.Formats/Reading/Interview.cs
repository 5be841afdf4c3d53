namespace FlowShop.Formats;

/// <summary>
/// Asks all of an input's questions at once. A reader stops at its first, so the input is read again with the answer that is suggested,
/// until it reads or a question has no suggestion.
/// </summary>
internal static class Interview
{
    /// <summary>Each round reads the whole input, and a real sheet needs a few.</summary>
    private const int MostRounds = 40;

    /// <param name="options">The user's options.</param>
    /// <param name="read">Reads the input with some options, and is told the questions that have got their suggested answers in them.</param>
    /// <exception cref="AmbiguousInputException">There are questions, and the options do not accept the suggestions or one has none.</exception>
    public static T Run<T>(ReadOptions options, Func<ReadOptions, IReadOnlyList<Question>, T> read)
    {
        List<Question> asked = [];
        TablePreview? table = null;
        bool accepts = options.AcceptSuggestions;
        for (int round = 0; ; round++)
        {
            T result;
            try
            {
                result = read(options, asked);
            }
            catch (AmbiguousInputException error)
            {
                table ??= error.Table;
                Question[] fresh = [.. error.Questions.Where(question => !asked.Exists(earlier => IsSame(earlier, question)))];
                if (fresh.Length == 0 || round == MostRounds || Array.Exists(fresh, question => question.Suggested is null))
                {
                    throw accepts || asked.Count == 0 ? error : new AmbiguousInputException([.. asked, .. fresh]) { Table = table };
                }

                asked.AddRange(fresh);
                options = fresh.Aggregate(options, (answered, question) => answered.With(question.Option, question.Suggested!));
                continue;
            }
            catch (FlowShopException) when (asked.Count > 0 && !accepts)
            {
                // The fault may come from a suggestion, so the questions go first.
                throw new AmbiguousInputException(asked) { Table = table };
            }

            return accepts || asked.Count == 0 ? result : throw new AmbiguousInputException(asked) { Table = table };
        }
    }

    /// <summary>The note for an answer that was taken. Where the only answer is to do without something, it is a warning.</summary>
    public static Message Note(Question question) => Message.Of(
        question.Choices.Count == 1 ? MessageCode.LeftOut
            : MessageCode.Answer, $"{question.Cause} The answer is {new Flag(question.Option, question.Suggested)}.");

    private static bool IsSame(Question one, Question other) => one.Option == other.Option && (one.Suggested, one.Cause).Equals((other.Suggested, other.Cause));
}
