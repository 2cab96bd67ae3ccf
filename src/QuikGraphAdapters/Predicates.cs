using System.Reflection;

namespace UpsideDown.QuikGraphAdapters;

/// <summary>Finds the predicate in a target that came as an object.</summary>
internal static class Predicates
{
    /// <summary>For any delegate, or function of F#, that takes a vertex and gives a Boolean. Otherwise null.</summary>
    public static Func<TVertex, bool>? From<TVertex>(object? target)
    {
        if (target?.GetType().GetMethods().FirstOrDefault(IsATest) is not MethodInfo invoke)
        {
            return null;
        }

        return vertex => (bool)invoke.Invoke(target, BindingFlags.DoNotWrapExceptions, binder: null, [vertex], culture: null)!;

        static bool IsATest(MethodInfo method) =>
            method is { Name: nameof(Func<>.Invoke), IsStatic: false }
            && method.ReturnType == typeof(bool)
            && method.GetParameters() is [ParameterInfo only]
            && only.ParameterType.IsAssignableFrom(typeof(TVertex));
    }
}
