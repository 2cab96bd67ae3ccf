using UpsideDown.Checker;
using UpsideDown.QuikGraphAdapters.Values;

namespace UpsideDown.QuikGraphAdapters.States;

/// <summary>
/// Names the actions of one step function. Two that differ must not get one name, as their steps would be merged.
/// </summary>
internal sealed class ActionNamer<TAction>
{
    private readonly Dictionary<object, string> ofEnums = [];
    private readonly Dictionary<string, Type> authors = [];

    /// <exception cref="InvalidModelException">The action has no contents that could name it, or shares its name.</exception>
    public string? Of(TAction action)
    {
        if (action is null or string)
        {
            return action as string;
        }

        if (action is Enum && ofEnums.TryGetValue(action, out string? known))
        {
            return known;
        }

        string name = NameOf(action);
        if (!authors.TryAdd(name, action.GetType()) && authors[name] != action.GetType())
        {
            throw new InvalidModelException(
                $"actions of the types {TypeName.InFull(authors[name])} and {TypeName.InFull(action.GetType())} "
                    + $"are both called {name}; "
                    + "give them as strings that differ"
            );
        }

        if (action is Enum)
        {
            ofEnums.Add(action, name);
        }

        return name;
    }

    private static string NameOf(object action)
    {
        try
        {
            return Contents.AsAction(action);
        }
        catch (UnreadableValueException error)
        {
            throw new InvalidModelException($"an action cannot be named: {error.Message}; give an enum, a record or a string");
        }
    }
}
