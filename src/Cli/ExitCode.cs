namespace UpsideDown.Cli;

internal enum ExitCode
{
    /// <summary>Answered, holds, equivalent or valid.</summary>
    Yes = 0,

    /// <summary>Refuted, not equivalent or invalid.</summary>
    No = 1,

    BadInput = 2,

    /// <summary>A limit or an interrupt came before a verdict.</summary>
    NoVerdict = 3,

    InternalFault = 4,
}
