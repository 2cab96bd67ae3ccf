using UpsideDown.Benchmarks;

Dictionary<string, Action<Bench>> suites = new()
{
    ["reach"] = ReachSuite.Intervals,
    ["exact"] = ReachSuite.Exact,
    ["compare"] = EquivalenceSuite.Compare,
    ["check"] = CheckSuite.Run,
    ["costs"] = CostSuite.Run,
    ["qvbs"] = SourceSuite.References,
    ["explore"] = SourceSuite.Explore,
    ["traces"] = EquivalenceSuite.Traces,
    ["minimize"] = EquivalenceSuite.Minimize,
    ["distance"] = DistanceSuite.Run,
    ["start"] = ReachSuite.StartUp,
    ["families"] = Families.Run,
    ["formats"] = FormatSuite.Run,
    ["growth"] = GrowthSuite.Run,
    ["allowance"] = AllowanceSuite.Run,
    ["steps"] = _ => StepSuite.Run(),
    ["code"] = _ => CodeSuite.Run(),
    ["paper"] = _ => PaperTables.Run(),
};
if (args.FirstOrDefault(name => !suites.ContainsKey(name)) is string unknown)
{
    string known = string.Join(", ", suites.Keys);
    Console.Error.WriteLine($"There is no suite \"{unknown}\". Name any of {known}, or none for all.");
    return 2;
}

using var bench = new Bench();
foreach (string name in args.Length > 0 ? args : [.. suites.Keys])
{
    Console.WriteLine($"\n## {name}\n");
    suites[name](bench);
}

return 0;
