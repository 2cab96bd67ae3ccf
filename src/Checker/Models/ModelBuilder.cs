using UpsideDown.Checker.Models;
using UpsideDown.Lattice;
using UpsideDown.Verifier;
using UpsideDown.Verifier.Models;

namespace UpsideDown.Checker;

/// <summary>Collects states and moves in any order, and makes one <see cref="Model"/> of them.</summary>
/// <param name="kind">The kind of model to make.</param>
public sealed partial class ModelBuilder(ModelKind kind)
{
    /// <summary>The most states that a model may have.</summary>
    internal const int MostStates = 500_000_000;

    /// <summary>The index of the probability 1 in <see cref="Numbers"/>.</summary>
    internal const int WeightOfOne = 0;

    private readonly Dictionary<int, string> names = [];
    private readonly SortedDictionary<int, Rational> payoffs = [];
    private readonly OrderedDictionary<string, IntList> labels = [];
    private readonly Dictionary<int, Rational> values = [];
    private readonly List<(string First, string Second, Rational Distance)> labelDistances = [];
    private readonly IntList initial = new();
    private readonly IntList owners = new();
    private bool? showsActions;
    private MoveTable? closedMoves;
    private bool built;

    /// <summary>The number of states so far.</summary>
    public int StateCount { get; private set; }

    internal ModelKind Kind { get; set; } = kind;

    /// <summary>
    /// Whether comparisons of a probabilistic model see its actions by default, as they always do in a transition system.
    /// Unless it is set, it is true as soon as some choice has an action.
    /// </summary>
    public bool ShowsActions
    {
        get => showsActions ?? (IsFromCode && Actions.Count > 1);
        set => showsActions = value;
    }

    /// <summary>
    /// False for the rules of files: actions only name choices unless <see cref="ShowsActions"/> is set, and every sum that
    /// misses 1 is taken for rounded in print.
    /// </summary>
    internal bool IsFromCode { get; set; } = true;

    internal int Players { get; set; }

    internal bool NeedsInitLabel { get; init; }

    internal FileTraits Traits { get; set; } = new();

    internal MoveList Moves { get; } = new();

    internal Interner<string> Actions { get; } = new("");

    /// <summary>The probabilities as written. Entry 0 is the number 1.</summary>
    internal Interner<Rational> Numbers { get; } = new(Rational.One);

    internal List<string> Omissions { get; } = [];

    internal List<string> Notices { get; } = [];

    internal List<UnreadData> Unread { get; } = [];

    internal List<string> Reading { get; } = [];

    internal Dictionary<string, int[]> Aliases { get; } = [];

    internal int InitialCount => initial.Count;

    /// <summary>If set, it names all states, and is asked only for the names that are needed.</summary>
    internal IReadOnlyList<string>? NamesOnDemand { get; set; }

    /// <summary>The files that were named to the reader, so that their folders can be kept out of certificates.</summary>
    internal IReadOnlyList<string> Paths { get; set; } = [];

    /// <summary>How far a sum may miss 1 and still be repaired. Null stands for 1e-5.</summary>
    /// <exception cref="InvalidModelException">No certificate could record such a repair.</exception>
    internal Rational? RepairUpTo
    {
        get;
        set =>
            field =
                value is Rational miss && RepairPolicy.FaultOf(miss) is string fault
                    ? throw new InvalidModelException(fault)
                    : value;
    }

    /// <summary>Whether its reader could divide each row by its sum, which a refusal then offers.</summary>
    internal bool CanNormalize { get; set; }

    /// <summary>Adds a state, and gives its number.</summary>
    public int AddState(string? name = null)
    {
        int state = AddStates(1);
        if (name is not null)
        {
            SetName(state, name);
        }

        return state;
    }

    /// <summary>Adds states without names, and gives the number of the first.</summary>
    public int AddStates(int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        RequireOpen();
        if (count > MostStates - StateCount)
        {
            throw new InvalidModelException($"a model has at most {MostStates} states");
        }

        int first = StateCount;
        StateCount += count;
        return first;
    }

    /// <summary>Makes the state initial. If none is, state 0 will be.</summary>
    public void AddInitial(int state) => initial.Add(Existing(state));

    /// <summary>Declares a label, and gives it to the states.</summary>
    public void AddLabel(string label, params ReadOnlySpan<int> states)
    {
        ArgumentNullException.ThrowIfNull(label);
        IntList members = DeclareLabel(label);
        foreach (int state in states)
        {
            members.Add(Existing(state));
        }
    }

    /// <summary>Gives a state of a game to a player. Until then it belongs to player 0.</summary>
    public void SetOwner(int state, int player)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(player);
        if (Kind != ModelKind.Game)
        {
            throw new InvalidModelException($"{Describe(state)} is given an owner, but only a game has owners");
        }

        owners.GrowTo(Existing(state) + 1);
        owners[state] = player;
    }

    /// <summary>Makes the state a sink: a play that comes there ends, with this payoff in [0, 1].</summary>
    public void SetPayoff(int state, Rational payoff) =>
        payoffs[Existing(state)] = InUnitInterval(payoff, "payoff", () => Describe(state));

    /// <summary>
    /// Gives the state a numeric label in [0, 1]. Two states are at least as far apart as these. All states need one, or none.
    /// </summary>
    public void SetValue(int state, Rational value) =>
        values[Existing(state)] = InUnitInterval(value, "numeric label", () => Describe(state));

    /// <summary>
    /// Says how far apart two labels are. Labels without such a distance are 1 apart, and the whole must be a metric.
    /// </summary>
    public void SetLabelDistance(string first, string second, Rational distance)
    {
        AddLabel(first);
        AddLabel(second);
        labelDistances.Add((first, second, distance));
    }

    /// <summary>Adds a choice that leads to one successor for certain.</summary>
    public void AddTransition(int state, string? action, int successor) => AddChoice(state, action, (successor, Rational.One));

    /// <summary>Adds a choice. A branch of probability 0 is no branch. Sums are checked by <see cref="Build"/>.</summary>
    public void AddChoice(int state, string? action, params ReadOnlySpan<(int Successor, Rational Probability)> branches) =>
        AddChoice(state, action, branches, line: 0);

    internal void AddChoice(int state, string? action, ReadOnlySpan<(int Successor, Rational Probability)> branches, int line)
    {
        Existing(state);
        foreach ((int successor, Rational probability) in branches)
        {
            Existing(successor);
            if (probability.Sign < 0)
            {
                throw NegativeProbability(state, successor, probability);
            }
        }

        if (Kind == ModelKind.TransitionSystem && branches is not [(_, { IsOne: true })])
        {
            throw new InvalidModelException(
                $"{Describe(state)} has a probabilistic choice, which a transition system cannot have"
            );
        }

        Moves.BeginChoice(state, MoveList.NoKey, Actions.Number(action ?? ""), line);
        foreach ((int successor, Rational probability) in branches)
        {
            if (probability.Sign > 0)
            {
                Moves.AddBranch(successor, probability.IsOne ? WeightOfOne : Numbers.Number(probability));
            }
        }
    }

    /// <summary>
    /// Makes the model, after which the builder takes nothing more. A distribution that misses 1 by at most 1e-5 is repaired,
    /// and <see cref="Model.Notices"/> says so if that is more than the noise of doubles.
    /// </summary>
    /// <exception cref="InvalidModelException">
    /// There is no state, a sum is further from 1, a lone branch misses 1 by more than that noise, or a chain's state has two
    /// choices.
    /// </exception>
    public Model Build()
    {
        RequireOpen();
        built = true;
        if (StateCount == 0)
        {
            throw new InvalidModelException("the model has no states");
        }

        MoveTable moves = CloseMoves();
        if (Kind == ModelKind.MarkovChain && moves.FirstStateWithSeveralChoices() is int state)
        {
            throw new InvalidModelException($"{Describe(state)} has several choices, which a Markov chain cannot have");
        }

        var policy = new RepairPolicy(RepairUpTo ?? RepairPolicy.UsualMiss, IsFromCode, CanNormalize);
        var distributions = new Distributions(Numbers, policy, (source, choice) => DescribeChoice(moves, source, choice));
        if (Kind != ModelKind.TransitionSystem)
        {
            distributions.CheckAndRepair(moves);
        }

        ModelData data = ToData(moves, distributions);
        SpoilNamesakes();
        Notices.AddRange(NoticesOfFaults);
        Omissions.AddRange(OmissionsOfFaults);
        return new Model(Kind, data, [.. distributions.Probabilities], [.. Notices, .. distributions.Notices])
        {
            RewardStructures = FinishRewards(data),
            FaultyRewards = FaultyRewards(),
            Traits = Traits,
            Players = Players,
            Unread = [.. Unread],
            Reading = [.. Reading],
            Aliases = Aliases,
            Paths = Paths,
            RepairNotice = distributions.RepairNotice,
            Omissions = Moves.ActionsWereDropped ? [.. Omissions, "the actions of single branches"] : [.. Omissions],
            ShowsActions = ShowsActions || Kind == ModelKind.TransitionSystem,
            NeedsInitLabel = NeedsInitLabel,
            WasToldToShowActions = showsActions == true,
        };
    }

    internal static Rational InUnitInterval(Rational number, string what, Func<string> owner) =>
        number.IsInUnitInterval
            ? number
            : throw new InvalidModelException($"{owner()} has the {what} {number.Describe()}, which is not in [0, 1]");

    /// <summary>The moves in the model's order. No state and no move may be added after this.</summary>
    internal MoveTable CloseMoves() => closedMoves ??= Moves.ToTable(StateCount, Kind);

    /// <summary>Takes all moves at once, from one who has them in order. Their numbers are those of this builder.</summary>
    internal void CloseWith(MoveTable moves) => closedMoves = moves;

    internal InvalidModelException NegativeProbability(int state, int successor, Rational probability) =>
        new($"{Describe(state)} goes to {Describe(successor)} with the negative probability {probability.Describe()}");

    internal void SetName(int state, string name) => names[Existing(state)] = name;

    internal IntList DeclareLabel(string label)
    {
        RequireOpen();
        labels.TryAdd(label, new IntList());
        return labels[label];
    }

    private static IReadOnlyList<string>? UnlessNumbers(IReadOnlyList<string> names) =>
        names.Index().All(name => name.Item == $"{name.Index}") ? null : names;

    private ModelData ToData(MoveTable moves, Distributions distributions)
    {
        owners.GrowTo(StateCount);
        return new ModelData
        {
            IsProbabilistic = Kind != ModelKind.TransitionSystem,
            Initial = initial.Count == 0 ? [0] : initial.ToSortedSet(),
            ChoiceStart = moves.ChoiceStart,
            BranchStart = moves.BranchStart,
            Successor = moves.Successor,
            Weight = moves.Weight,
            Probabilities = [.. distributions.Probabilities.Select(p => p.ToFraction())],
            Repairs = [.. distributions.Repairs.Select(repair => (repair.Probability, repair.Written.ToFraction()))],
            AllowsWideRepairs = distributions.LargestMiss > RepairPolicy.UsualMiss,
            Actions = [.. Actions.Values],
            Action = moves.Action,
            Owner = owners.Release(),
            Labels = [.. labels.Select(label => (label.Key, label.Value.ToSortedSet()))],
            Payoffs = [.. payoffs.Select(payoff => (payoff.Key, payoff.Value.ToFraction()))],
            Values = values.Count == 0 ? null : [.. Enumerable.Range(0, StateCount).Select(NumericLabelOf)],
            LabelDistances = LabelMetric.Checked(labelDistances),
            Names = NamesOnDemand is null ? NamesUnlessNumbers() : UnlessNumbers(NamesOnDemand),
        };
    }

    private Fraction NumericLabelOf(int state) =>
        values.TryGetValue(state, out Rational value)
            ? value.ToFraction()
            : throw new InvalidModelException($"{Describe(state)} has no numeric label, although other states have");

    /// <summary>A name for each state, or null if the names say no more than the numbers.</summary>
    private string[]? NamesUnlessNumbers() =>
        names.All(name => name.Value == $"{name.Key}")
            ? null
            : [.. Enumerable.Range(0, StateCount).Select(state => names.GetValueOrDefault(state) ?? $"{state}")];

    private string DescribeChoice(MoveTable moves, int state, int choice)
    {
        string description = Describe(state);
        int first = moves.ChoiceStart[state];
        if (moves.ChoiceStart[state + 1] - first > 1)
        {
            description += $", choice {choice - first}";
        }

        if (moves.Action[choice] != 0)
        {
            string action = Actions.Values[moves.Action[choice]];
            description += $", action {Wording.Quote(action)}";
        }

        return description;
    }

    private string Describe(int state) =>
        (NamesOnDemand?[state] ?? names.GetValueOrDefault(state)) is string name
            ? $"state {Wording.Quote(name)}"
            : $"state {state}";

    private int Existing(int state)
    {
        RequireOpen();
        return (uint)state < (uint)StateCount
            ? state
            : throw new InvalidModelException($"there is no state {state}: {StateCount} have been added");
    }

    private void RequireOpen()
    {
        if (built)
        {
            throw new InvalidOperationException("This builder has already made its model.");
        }
    }
}
