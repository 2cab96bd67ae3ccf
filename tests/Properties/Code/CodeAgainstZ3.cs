using UpsideDown.Checker;
using UpsideDown.QuikGraphAdapters;

namespace UpsideDown.Properties.Code;

public class CodeAgainstZ3 : NeedsZ3
{
    [Test]
    public void Z3_confirms_the_probabilities_of_random_programs() =>
        Law.Holds(
            Law.Seeds,
            seed =>
            {
                var program = PlainCode.Draw(new Random(seed), depth: 5);
                CodeModel<bool> model = Explore.Code(program.Run, new() { Rechecks = 0 });
                Assert.That(Z3.Confirms(model.ProbabilityOf(CodeEnding.Return(true), Objective.Maximize).Certificate));
            },
            cases: 50
        );
}
