namespace FlowShop;

/// <summary>Bad input, or a request that cannot be served. The message names the place and the cause, and is fit to show to a user.</summary>
public class FlowShopException : Exception
{
    /// <summary>Creates the exception with its message.</summary>
    public FlowShopException(string message)
        : this((Message)message)
    {
    }

    /// <summary>Creates the exception with its message and its cause.</summary>
    public FlowShopException(string message, Exception innerException)
        : this((Message)message, innerException)
    {
    }

    internal FlowShopException(Message detail, Exception? innerException = null)
        : base(detail.ToString(), innerException) =>
        Detail = detail.Code == MessageCode.Assumption ? FlowShop.Message.Of(MessageCode.BadInput, detail) : detail;

    /// <summary>The message as data.</summary>
    public Message Detail { get; }
}
