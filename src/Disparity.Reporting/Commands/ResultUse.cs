namespace Disparity.Reporting;

/// <summary>What a host will ask of a command's result. The less it is, the less the command need keep.</summary>
internal enum ResultUse
{
    /// <summary>Anything, such as its value or its charts.</summary>
    Anything,

    /// <summary>Its report, as plain text.</summary>
    Text,

    /// <summary>Its JSON or CSV.</summary>
    Data,
}
