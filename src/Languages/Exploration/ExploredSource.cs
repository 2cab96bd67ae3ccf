using UpsideDown.Checker;
using UpsideDown.Checker.Models;
using UpsideDown.Checker.Questions.Conditions;
using UpsideDown.Checker.Questions.Properties.Meaning;
using UpsideDown.Checker.Questions.Properties.Syntax;
using UpsideDown.Languages.Binding;

namespace UpsideDown.Languages.Exploration;

/// <summary>What stays of a source once it has been explored: its names, and the packed values of its states.</summary>
internal sealed class ExploredSource(Compilation compilation, StateSpace space) : ModelSource, IPropertySource
{
    /// <summary>A model may be shared between threads, and evaluating adds to its table of numbers.</summary>
    private readonly Lock gate = new();

    public Compilation Compilation => compilation;

    public StateSpace Space => space;

    public override IReadOnlyList<string> Players => space.Network.Players;

    public override IReadOnlyDictionary<string, string> GivenConstants => compilation.Given;

    public override IEnumerable<string> Names => space.Network.Names.Names;

    public override IEnumerable<string> Circumstances
    {
        get
        {
            if (compilation.Given.Count > 0)
            {
                IEnumerable<string> assignments = compilation.Given.Select(given => $"{given.Key}={given.Value}");
                yield return $"{OfConstants}{string.Join(',', assignments)}";
            }

            if (Players.Count > 0)
            {
                yield return $"the players are {string.Join(", ", Players.Select((name, number) => $"{number} {name}"))}";
            }
        }
    }

    public override int[]? PrismsOrder =>
        field ??= space.Network.IsOfPrism
            ? [.. Enumerable.Range(0, space.States.Count).OrderBy(space.ValuesOf, StateSpace.ByValues)]
            : null;

    public IReadOnlyList<NamedPhrase> Properties => space.Network.Properties;

    public static string NoticeOfApproximation(string first) =>
        $"results that are not rational were repaired to doubles, such as {first}, and the answer is about those";

    public override bool Declares(string name) => space.Network.Names.Find(name) is not null;

    public bool HasFunction(string name) => space.Network.Names.FindFunction(name) is not null;

    public override bool IsMentionedIn(string text)
    {
        try
        {
            return new LexemeCursor(Excerpt.Of(text), isSource: true).Words.Any(word => Declares(word) || HasFunction(word));
        }
        catch (InvalidQueryException)
        {
            return false;
        }
    }

    public override (string Name, int[] States) LabelFor(string condition, Model model, List<string> notices)
    {
        Computation computation = ComputationIn(model, new Atoms(new Vocabulary(model), new Declarations(), notices), notices);
        Phrase phrase = DeepStack.Run(() => PhraseText.Read(condition));
        int[] states = computation.StatesOf(phrase);
        return (computation.LabelNameOf(phrase)!, states);
    }

    public Computation ComputationIn(Model model, Atoms atoms, List<string> notices) =>
        new SourceComputation(this, atoms, notices);

    /// <summary>Does work on its expressions, and notes a result that is not rational.</summary>
    public T Evaluating<T>(Func<T> work, List<string> notices)
    {
        lock (gate)
        {
            compilation.Numbers.ForgetApproximations();
            T result = DeepStack.Run(work);
            if (compilation.Numbers.FirstApproximation is string approximation)
            {
                notices.Add(NoticeOfApproximation(approximation));
            }

            return result;
        }
    }
}
