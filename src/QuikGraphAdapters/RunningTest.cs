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

        return Read(context, nameof(CancellationToken)) as CancellationToken? ?? given;
    }

    /// <summary>The name of the test, and the same with its class. Null outside a test, and under xUnit 2.</summary>
    public static (string Name, string FullName)? Names()
    {
        object? test = Read(CurrentContext.Value?.GetValue(null), "Test");
        if (Read(test, "TestDisplayName") is string shown)
        {
            return (shown[(shown.Split('(')[0].LastIndexOf('.') + 1)..], shown);
        }

        bool isReal = Read(test, "MethodName") is string method && method != "AdhocTestMethod";
        return isReal && Read(test, "Name") is string name && Read(test, "FullName") is string fullName ? (name, fullName) : null;
    }

    /// <summary>What NUnit's <c>[Description]</c> says of the test, if anything.</summary>
    public static string? Description()
    {
        object? test = Read(CurrentContext.Value?.GetValue(null), "Test");
        object? parent = Read(test, "Parent");
        bool isACaseOfAMethod = Read(parent, "TestType") is "ParameterizedMethod" or "GenericMethod";
        return DescriptionOf(test) ?? (isACaseOfAMethod ? DescriptionOf(parent) : null);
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

    private static string? DescriptionOf(object? test)
    {
        object? properties = Read(test, "Properties");
        return properties?.GetType().GetMethod("Get", [typeof(string)])?.Invoke(properties, [nameof(Description)]) as string;
    }

    private static object? Read(object? holder, string property) => holder?.GetType().GetProperty(property)?.GetValue(holder);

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
