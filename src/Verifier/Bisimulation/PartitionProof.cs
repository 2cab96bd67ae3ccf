using System.Runtime.InteropServices;
using UpsideDown.Verifier.Json;
using UpsideDown.Verifier.Models;

namespace UpsideDown.Verifier.Bisimulation;

/// <summary>Proves two states bisimilar: they share a block of a partition that is a bisimulation.</summary>
internal sealed class PartitionProof(Comparison claim, int[] leftBlocks, int[] rightBlocks) : Proof(claim.Left, claim.Right)
{
    public const string Kind = "equivalent";

    public static PartitionProof Read(Model left, Model right, JsonObject claim, JsonObject evidence) =>
        new(Comparison.Read(left, right, claim), evidence.Array("leftBlocks").Integers(), evidence.Array("rightBlocks").Integers());

    public override Fields ClaimFields() => claim.Write(Kind);

    public override Fields EvidenceFields() => new() { { "leftBlocks", leftBlocks }, { "rightBlocks", rightBlocks } };

    public override string Describe() => claim.Describe("strongly bisimilar") + ".";

    public override void Check()
    {
        (Side left, Side right) = claim.Sides();
        var firsts = new Member?[left.Model.States + right.Model.States];
        CheckSide(left, leftBlocks, firsts, "left");
        CheckSide(right, rightBlocks, firsts, "right");
        Rule.Require(leftBlocks[claim.LeftState] == rightBlocks[claim.RightState], "the two states are in different blocks");
    }

    /// <summary>Each state must agree with the first state of its block.</summary>
    private static void CheckSide(Side side, int[] blocks, Member?[] firsts, string name)
    {
        Rule.Require(blocks.Length == side.Model.States, $"the {name} model needs one block for each state");
        Rule.RequireIndices(blocks, firsts.Length, "block");
        var buffer = new List<long>();
        for (int state = 0; state < blocks.Length; state++)
        {
            ReadOnlySpan<long> moves = Signature(side, state, blocks, buffer);
            Member first = firsts[blocks[state]] ??= new Member(side, state, moves.ToArray());
            Rule.Require(side.LooksLike(state, first.Side, first.State), $"{name} state {state} has other labels than its block");
            Rule.Require(moves.SequenceEqual(first.Moves), $"{name} state {state} has other moves than its block");
        }
    }

    /// <summary>The set of a state's moves, each an action and the block that it leads to, in ascending order.</summary>
    private static ReadOnlySpan<long> Signature(Side side, int state, int[] blocks, List<long> buffer)
    {
        buffer.Clear();
        for (int move = side.Model.ChoiceStart[state]; move < side.Model.ChoiceStart[state + 1]; move++)
        {
            buffer.Add(((long)side.ActionOf(move) << 32) + blocks[side.Model.Successor[move]]);
        }

        Span<long> moves = CollectionsMarshal.AsSpan(buffer);
        moves.Sort();
        int distinct = 0;
        foreach (long move in moves)
        {
            if (distinct == 0 || moves[distinct - 1] != move)
            {
                moves[distinct++] = move;
            }
        }

        return moves[..distinct];
    }

    private sealed record Member(Side Side, int State, long[] Moves);
}
