using UpsideDown.Lattice;
using UpsideDown.Verifier;

namespace UpsideDown.QuikGraphAdapters.Code.Calls;

/// <summary>A call whose answer the exploration picks.</summary>
/// <param name="method">What the user called.</param>
/// <param name="ways">The number of its answers.</param>
internal abstract class ChoiceCall(string method, int ways) : Call
{
    public override int Ways { get; } = ways;

    /// <summary>The call, without its answer.</summary>
    public virtual string Asked => method;

    public override string ToString() => $"asks for {Asked}, with {Ways} option(s)";
}

/// <summary>A choice of the environment.</summary>
/// <param name="method">What the user called.</param>
/// <param name="ways">The number of its answers.</param>
/// <param name="isVisible">Whether its answer is an action.</param>
internal sealed class FreeChoice(string method, int ways, bool isVisible) : ChoiceCall(method, ways)
{
    public bool IsVisible { get; } = isVisible;

    public override bool IsLike(Call other) => other is FreeChoice choice && choice.Ways == Ways && choice.IsVisible == IsVisible;
}

/// <summary>A choice of chance, in which every way has a positive probability.</summary>
internal abstract class Draw(string method, int ways) : ChoiceCall(method, ways)
{
    public abstract Rational ProbabilityOf(int way);

    public override bool IsLike(Call other) =>
        other is Draw draw
        && draw.Ways == Ways
        && (IsWrittenLike(draw) || Enumerable.Range(0, Ways).All(way => draw.ProbabilityOf(way) == ProbabilityOf(way)));

    /// <summary>A quick test that implies equal probabilities, given as many ways.</summary>
    protected abstract bool IsWrittenLike(Draw other);
}

/// <summary>Its first way is true.</summary>
internal sealed class Coin(Rational probability) : Draw(nameof(CodeWorld.Chance), ways: 2)
{
    private readonly Rational probability = probability;

    public override string Asked => $"{base.Asked}({probability.Describe()})";

    public override Rational ProbabilityOf(int way) => way == 0 ? probability : 1 - probability;

    public override string ToString() => $"asks for {Asked}";

    protected override bool IsWrittenLike(Draw other) => other is Coin coin && coin.probability == probability;
}

internal sealed class UniformDraw(string method, int ways) : Draw(method, ways)
{
    public override Rational ProbabilityOf(int way) => new(1, Ways);

    protected override bool IsWrittenLike(Draw other) => other is UniformDraw;
}

internal sealed class WeightedDraw(Rational[] weights) : Draw(nameof(CodeWorld.Weighted), weights.Length)
{
    private readonly Rational[] weights = weights;
    private Rational? sum;

    public override Rational ProbabilityOf(int way)
    {
        sum ??= weights.Aggregate((first, second) => first + second);
        return weights[way] / sum.Value;
    }

    public override string ToString() =>
        $"asks for {Asked}, with the weights {Wording.Some(weights, weight => weight.Describe())}";

    protected override bool IsWrittenLike(Draw other) =>
        other is WeightedDraw draw && draw.weights.AsSpan().SequenceEqual(weights);
}
