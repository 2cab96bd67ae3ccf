using Stateless;
using UpsideDown.QuikGraphAdapters;
using UpsideDown.Testing;

namespace UpsideDown.Samples;

/// <summary>An order workflow, built with Stateless, is rewritten with a superstate. Callers must not notice.</summary>
public class RefactoredStateMachine
{
    private enum Stage
    {
        Created,
        Paid,
        Shipped,
        Delivered,
        Cancelled,
        Open,
    }

    private enum Trigger
    {
        Pay,
        Ship,
        Deliver,
        Cancel,
    }

    [Test]
    public void The_new_machine_behaves_like_the_old_one() => Assert.That(ModelOf(New), Is.BisimilarTo(ModelOf(Old)));

    [Test]
    public void A_substate_that_inherits_too_much_is_found()
    {
        Finding finding = Prove.Not(ModelOf(NewWithASlip), Expectation.BisimilarTo(ModelOf(Old)));
        Assert.That(finding.ToString(), Does.Contain("3. Left does \"Cancel\""));
    }

    [Test]
    public void Every_order_comes_to_an_end() =>
        Prove.Eventually(ModelOf(New), stage => stage is Stage.Delivered or Stage.Cancelled);

    /// <summary>Fires each trigger in each state, on real machines.</summary>
    private static GraphModel<Stage, Move<Stage>> ModelOf(Func<StateMachine<Stage, Trigger>> create) =>
        Explore.Object(create, Enum.GetValues<Trigger>(), (machine, trigger) => machine.Fire(trigger), machine => machine.State);

    private static StateMachine<Stage, Trigger> Old()
    {
        var machine = new StateMachine<Stage, Trigger>(Stage.Created);
        machine.Configure(Stage.Created).Permit(Trigger.Pay, Stage.Paid).Permit(Trigger.Cancel, Stage.Cancelled);
        machine.Configure(Stage.Paid).Permit(Trigger.Ship, Stage.Shipped).Permit(Trigger.Cancel, Stage.Cancelled);
        machine.Configure(Stage.Shipped).Permit(Trigger.Deliver, Stage.Delivered);
        return machine;
    }

    private static StateMachine<Stage, Trigger> New()
    {
        var machine = new StateMachine<Stage, Trigger>(Stage.Created);
        machine.Configure(Stage.Open).Permit(Trigger.Cancel, Stage.Cancelled);
        machine.Configure(Stage.Created).SubstateOf(Stage.Open).Permit(Trigger.Pay, Stage.Paid);
        machine.Configure(Stage.Paid).SubstateOf(Stage.Open).Permit(Trigger.Ship, Stage.Shipped);
        machine.Configure(Stage.Shipped).Permit(Trigger.Deliver, Stage.Delivered);
        return machine;
    }

    private static StateMachine<Stage, Trigger> NewWithASlip()
    {
        StateMachine<Stage, Trigger> machine = New();
        machine.Configure(Stage.Shipped).SubstateOf(Stage.Open);
        return machine;
    }
}
