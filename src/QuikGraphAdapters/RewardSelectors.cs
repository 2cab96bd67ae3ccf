using UpsideDown.Checker;
using UpsideDown.Checker.Models;
using UpsideDown.Lattice;
using UpsideDown.Verifier;
using UpsideDown.Verifier.Models;

namespace UpsideDown.QuikGraphAdapters;

/// <summary>Makes a reward structure of what the user's selectors give for the vertices and the edges of a model.</summary>
internal sealed class RewardSelectors(Model model, string name)
{
    private readonly RewardDraft draft = new(name);

    /// <summary>There is one vertex for each state, and one edge for each branch.</summary>
    public RewardData Of<TVertex, TEdge>(
        IEnumerable<TVertex> vertices,
        Func<TVertex, Rational>? ofVertex,
        IEnumerable<TEdge> edges,
        Func<TEdge, Rational>? ofEdge
    )
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        if (ofVertex is null && ofEdge is null)
        {
            throw new ArgumentException("Give the amount of a vertex, of an edge, or of both.", nameof(ofVertex));
        }

        if (model.Rewards.Contains(name))
        {
            throw new InvalidModelException(
                $"the reward {Wording.Quote(name)} is given twice; give its vertices and its edges in one call"
            );
        }

        return draft.Finish(
            Amounts(vertices, ofVertex, state => $"the vertex {model.Mention(state)}"),
            Amounts(edges, ofEdge, DescribeEdge)
        );
    }

    private int[] Amounts<T>(IEnumerable<T> items, Func<T, Rational>? select, Func<int, string> describe)
    {
        return select is null ? [] : [.. items.Select(AmountOf)];

        int AmountOf(T item, int index)
        {
            try
            {
                return ModelBuilder.NumberOf(draft, select(item), () => describe(index));
            }
            catch (ArgumentException error)
            {
                throw new InvalidModelException(
                    $"the reward {Wording.Quote(name)} has no amount for {describe(index)}: {error.Message}",
                    cause: error
                );
            }
        }
    }

    private string DescribeEdge(int branch)
    {
        ModelData data = model.Data;
        int source = Enumerable.Range(0, data.States).First(state => data.BranchStart[data.ChoiceStart[state + 1]] > branch);
        return $"the edge from {model.Mention(source)} to {model.Mention(data.Successor[branch])}";
    }
}
