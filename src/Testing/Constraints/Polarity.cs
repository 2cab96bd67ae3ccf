using System.Diagnostics;
using NUnit.Framework;
using NUnit.Framework.Constraints;

namespace UpsideDown.Testing.Constraints;

/// <summary>
/// Whether an assertion wants a constraint to hold. NUnit's <c>Not</c> and <c>Or</c> wrap it without telling it, and are only to
/// be seen on the stack.
/// </summary>
internal static class Polarity
{
    /// <summary>Null if the assertion can pass whether or not it holds, as with one side of an <c>Or</c>.</summary>
    /// <param name="wrappers">The frames of NUnit between the constraint and the assertion, the innermost first.</param>
    public static bool? Of(IEnumerable<StackFrame> wrappers)
    {
        bool wants = true;
        foreach (string? type in ConstraintsIn(wrappers).Reverse())
        {
            switch (type)
            {
                case nameof(NotConstraint):
                case nameof(NoItemConstraint) when wants:
                    wants = !wants;
                    break;
                case nameof(AndConstraint) or nameof(AllItemsConstraint) when wants:
                case nameof(OrConstraint) or nameof(SomeItemsConstraint) when !wants:
                case nameof(PropertyConstraint):
                    break;
                default:
                    return null;
            }
        }

        return wants;
    }

    /// <summary>Whether the constraint gets the assertion's own subject, and not a member or an item of that.</summary>
    public static bool KeepTheSubject(IEnumerable<StackFrame> wrappers) =>
        ConstraintsIn(wrappers).All(type => type is nameof(NotConstraint) or nameof(AndConstraint) or nameof(OrConstraint));

    /// <summary>Whether it is NUnit's <c>Assume</c> or <c>Warn</c> that asks, and no assertion.</summary>
    public static bool FailNoTest(IEnumerable<StackFrame> wrappers) =>
        wrappers
            .Select(frame => DiagnosticMethodInfo.Create(frame)?.DeclaringTypeName)
            .Any(type => type == typeof(Assume).FullName || type == typeof(Warn).FullName);

    private static IEnumerable<string?> ConstraintsIn(IEnumerable<StackFrame> wrappers) =>
        wrappers
            .Select(DiagnosticMethodInfo.Create)
            .Where(method =>
                method?.Name == nameof(IConstraint.ApplyTo) && method.DeclaringTypeName != typeof(Constraint).FullName
            )
            .Select(method => method!.DeclaringTypeName?.Split('.')[^1]);
}
