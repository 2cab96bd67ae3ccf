using UpsideDown.Formats;

namespace UpsideDown.Regression.Corpus;

[Parallelizable(ParallelScope.All)]
public class CompareCorpusTests
{
    private static IEnumerable<TestCaseData> Pairs => CorpusFiles.Rows("compare.tsv", row => row[0].Contains(".aut"));

    private static IEnumerable<TestCaseData> Models => CorpusFiles.Rows("minimize.tsv", _ => true);

    [TestCaseSource(nameof(Pairs))]
    public void The_strong_verdict_and_depth_are_the_reference_and_the_formula_holds_on_the_left_only(string[] row)
    {
        using var scratch = new Scratch();
        string left = CorpusFiles.PathOf(row[0], scratch), right = CorpusFiles.PathOf(row[1], scratch), certificate = scratch.PathOf("proof.json");
        var run = Run.Of("compare", left, right, "--json", "--certificate", certificate);
        Assert.That((run.Code, (bool)run.Json["equivalent"]), Is.EqualTo((row[2] == "true" ? 0 : 1, row[2] == "true")));
        Assert.That(run.Json["depth"]?.ToString() ?? "-", Is.EqualTo(row[5]));
        Assert.That(Run.Of("verify", certificate).Code, Is.Zero);
        if ((string)run.Json["formula"] is string formula)
        {
            var (first, second) = (ModelFile.Read(left), ModelFile.Read(right));
            Assert.That(PlainFormula.Evaluate(formula, first, first.InitialStates[0]), Is.EqualTo((true, (int)run.Json["depth"])));
            Assert.That(PlainFormula.Evaluate(formula, second, second.InitialStates[0]).Holds, Is.False);
        }
    }

    [TestCaseSource(nameof(Models))]
    public void A_model_is_bisimilar_to_itself_with_the_reference_number_of_classes(string[] row)
    {
        using var scratch = new Scratch();
        string model = CorpusFiles.PathOf(row[0], scratch);
        var run = Run.Of("compare", model, model, "--json");
        Assert.That((run.Code, run.Json["classes"].ToString()), Is.EqualTo((0, row[3])));
    }
}
