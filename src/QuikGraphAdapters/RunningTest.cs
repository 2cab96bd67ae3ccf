using System.Reflection;

namespace UpsideDown.QuikGraphAdapters;

/// <summary>The test that is running, if any. It is found by name, as this package depends on no test framework.</summary>
internal static class RunningTest
{
    private static readonly (string Assembly, string Context, string Current)[] Frameworks =
    [
        ("nunit.framework", "NUnit.Framework.TestContext", "CurrentContext"),
        ("xunit.v3.core", "Xunit.TestContext", "Current"),
    ];

    private static readonly Lazy<PropertyInfo?> CurrentContext = new(FindFramework);

    /// <summary>The token that was given or, if none was, that of the test.</summary>
    public static CancellationToken TokenUnless(CancellationToken given)
    {
        if (given.CanBeCanceled || CurrentContext.Value?.GetValue(null) is not object context)
        {
            return given;
        }

        return context.GetType().GetProperty(nameof(CancellationToken))?.GetValue(context) as CancellationToken? ?? given;
    }

    /// <summary>
    /// NUnit reports only that the time is up, so what the exploration has to say goes to the standard error too.
    /// </summary>
    /// <param name="when">How far it got, and what was seen to grow.</param>
    /// <param name="token">The token that was cancelled.</param>
    public static OperationCanceledException Cancelled(string when, CancellationToken token)
    {
        string message = $"The exploration was cancelled {when}";
        if (token == TokenUnless(CancellationToken.None))
        {
            Console.Error.WriteLine($"UpsideDown: {message}");
        }

        return new OperationCanceledException(message, token);
    }

    private static PropertyInfo? FindFramework()
    {
        Assembly[] loaded = AppDomain.CurrentDomain.GetAssemblies();
        return Frameworks
            .Select(framework =>
                Array
                    .Find(loaded, assembly => assembly.GetName().Name == framework.Assembly)
                    ?.GetType(framework.Context)
                    ?.GetProperty(framework.Current)
            )
            .FirstOrDefault(current => current is not null);
    }
}
