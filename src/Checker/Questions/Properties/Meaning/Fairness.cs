using UpsideDown.Checker.Questions.Properties.Meaning;
using UpsideDown.Verifier;
using UpsideDown.Verifier.Temporal.Claims;

namespace UpsideDown.Checker;

/// <summary>
/// An assumption that some actions are not put off for ever. A group of actions, such as those of one process, is enabled where
/// one of them is, and is served when any one of them is taken.
/// </summary>
public sealed class Fairness
{
    private readonly bool isStrong;
    private readonly string subject;
    private readonly Func<ActionNames, IEnumerable<string[]>> groups;

    private Fairness(bool isStrong, string subject, Func<ActionNames, IEnumerable<string[]>> groups)
    {
        this.isStrong = isStrong;
        this.subject = subject;
        this.groups = groups;
    }

    /// <summary>These actions form one group. If it stays enabled, it is served in the end.</summary>
    /// <param name="actions">Each is a whole action, or a name whatever its arguments, or a pattern with * for any text.</param>
    public static Fairness Weak(params IEnumerable<string> actions) => OneGroup(isStrong: false, actions);

    /// <summary>These actions form one group. If it is enabled again and again, it is served in the end.</summary>
    /// <param name="actions">Each is a whole action, or a name whatever its arguments, or a pattern with * for any text.</param>
    public static Fairness Strong(params IEnumerable<string> actions) => OneGroup(isStrong: true, actions);

    /// <summary>Like <see cref="Weak(IEnumerable{string})"/>, for actions that are members of an enum.</summary>
    public static Fairness Weak(Enum action, params IEnumerable<Enum> more) =>
        Weak(more.Prepend(action).Select(member => $"{member}"));

    /// <summary>Like <see cref="Strong(IEnumerable{string})"/>, for actions that are members of an enum.</summary>
    public static Fairness Strong(Enum action, params IEnumerable<Enum> more) =>
        Strong(more.Prepend(action).Select(member => $"{member}"));

    /// <summary>Weak fairness for each of several groups, such as one for each process.</summary>
    /// <param name="groupOf">The name of an action's group, or null if it has none.</param>
    public static Fairness WeakPer(Func<string, string?> groupOf) => Grouped(isStrong: false, groupOf);

    /// <summary>Strong fairness for each of several groups.</summary>
    /// <param name="groupOf">The name of an action's group, or null if it has none.</param>
    public static Fairness StrongPer(Func<string, string?> groupOf) => Grouped(isStrong: true, groupOf);

    /// <summary>For instance <c>weak fairness to "send", "retry"</c>.</summary>
    public override string ToString() => $"{(isStrong ? "strong" : "weak")} fairness to {subject}";

    internal IEnumerable<FairGroup> Resolve(ActionNames actions) =>
        groups(actions).Select(group => new FairGroup(isStrong, group));

    private static Fairness OneGroup(bool isStrong, IEnumerable<string> actions)
    {
        ArgumentNullException.ThrowIfNull(actions);
        string[] names = [.. actions];
        if (names.Length == 0 || names.Contains(null))
        {
            throw new ArgumentException("A group needs the name of at least one action, and none may be null.", nameof(actions));
        }

        return new(isStrong, Wording.Some(names, Wording.Quote), known => [
                [.. names.SelectMany(name => Required(name, known)).Distinct()],
            ]);
    }

    private static string[] Required(string name, ActionNames known) =>
        known.Find(name) is [_, ..] found
            ? found
            : throw new InvalidQueryException($"For fairness, {known.DescribeMissing(name)}");

    private static Fairness Grouped(bool isStrong, Func<string, string?> groupOf)
    {
        ArgumentNullException.ThrowIfNull(groupOf);
        return new(isStrong, "each group", GroupsIn);

        IEnumerable<string[]> GroupsIn(ActionNames known)
        {
            string[] named = Array.FindAll(known.All, action => action.Length > 0);
            string[][] found = [.. named.GroupBy(groupOf).Where(group => group.Key is not null).Select(group => group.ToArray())];
            string cause =
                named.Length == 0
                    ? "the model's moves have no actions. Name them"
                    : "every action is in the group null. Give some a group";
            return found.Length > 0 ? found : throw new InvalidQueryException($"For fairness, {cause}.");
        }
    }
}
