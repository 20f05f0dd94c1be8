using Disparity.Hosts.Tests;
using Xunit.Sdk;
using Xunit.v3;

[assembly: TestCollectionOrderer(typeof(LongestFirst))]

namespace Disparity.Hosts.Tests;

/// <summary>A class runs its tests in turn, so one that takes minutes and starts last would leave the other processors idle.</summary>
public sealed class LongestFirst : ITestCollectionOrderer
{
    private static readonly string[] Longest = [$".{nameof(NotebookTests)} ", $".{nameof(PackageTests)} ", $".{nameof(ManualTests)} "];

    public IReadOnlyCollection<TTestCollection> OrderTestCollections<TTestCollection>(IReadOnlyCollection<TTestCollection> testCollections)
        where TTestCollection : ITestCollection =>
        [.. testCollections.OrderBy(collection => Longest.TakeWhile(name => !$"{collection.TestCollectionDisplayName} ".Contains(name)).Count())];
}
