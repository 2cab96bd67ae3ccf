using UpsideDown.QuikGraphAdapters.States;

namespace UpsideDown.QuikGraphAdapters.Values;

/// <summary>The names of types, as their authors write them.</summary>
internal static class TypeName
{
    /// <summary>Without its type arguments, and empty for an anonymous type.</summary>
    public static string Bare(Type type)
    {
        // F# makes a class for each case of a union, with an underscore before the name of one without fields.
        string name = type.IsNested && type.BaseType == type.DeclaringType ? type.Name.TrimStart('_') : type.Name;
        return name.StartsWith('<') ? "" : name.Split('`')[0];
    }

    /// <summary>With its type arguments.</summary>
    public static string Of(Type type) =>
        type.IsGenericType && !type.IsNested && !type.IsGenerated()
            ? $"{Bare(type)}<{string.Join(", ", type.GenericTypeArguments.Select(Of))}>"
            : Bare(type);

    /// <summary>With the types that it is nested in, too.</summary>
    public static string InFull(Type type) => type.DeclaringType is Type outer ? $"{InFull(outer)}.{Of(type)}" : Of(type);
}
