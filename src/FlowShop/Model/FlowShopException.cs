namespace FlowShop;

/// <summary>Bad input, or a request that cannot be served. The message names the place and the cause, and is fit to show to a user.</summary>
public class FlowShopException : Exception
{
    /// <summary>Creates the exception with its message.</summary>
    public FlowShopException(string message)
        : base(message)
    {
    }

    /// <summary>Creates the exception with its message and its cause.</summary>
    public FlowShopException(string message, Exception innerException)
        : base(message, innerException)
    {
    }
}
