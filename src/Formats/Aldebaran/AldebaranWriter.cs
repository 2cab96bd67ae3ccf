using System.Globalization;
using UpsideDown.Checker;

namespace UpsideDown.Formats.Aldebaran;

/// <summary>Writes <c>.aut</c> files as mCRL2 does.</summary>
internal static class AldebaranWriter
{
    public static void Write(Model model, TextWriter output)
    {
        output.Write($"des ({model.InitialStates[0]},{model.ChoiceCount},{model.StateCount})\n");
        string[] labels = Array.ConvertAll(model.Data.Actions, action => $",\"{action}\",");
        Span<char> digits = stackalloc char[16];
        for (int state = 0; state < model.StateCount; state++)
        {
            string source = $"({state}";
            for (int choice = model.Data.ChoiceStart[state]; choice < model.Data.ChoiceStart[state + 1]; choice++)
            {
                output.Write(source);
                output.Write(labels[model.Data.Action[choice]]);
                int last = model.Data.BranchStart[choice + 1] - 1;
                for (int branch = model.Data.BranchStart[choice]; branch <= last; branch++)
                {
                    model.Data.Successor[branch].TryFormat(digits, out int length, default, CultureInfo.InvariantCulture);
                    output.Write(digits[..length]);
                    output.Write(branch == last ? ")\n" : $" {model.Probabilities[model.Data.Weight[branch]]} ");
                }
            }
        }
    }
}
