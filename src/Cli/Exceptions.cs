namespace UpsideDown.Cli;

/// <summary>The arguments parse, but make no sense together.</summary>
internal sealed class UsageException(string message) : Exception(message);

/// <summary>Z3 and the verifier do not agree.</summary>
internal sealed class DisagreementException(string message) : Exception(message);
