namespace Disparity;

/// <summary>The kinds of <see cref="Finding"/>. Later releases may add more.</summary>
public enum FindingKind
{
    /// <summary>The unusual rows gather in some levels of a column, or in a pair of levels of two.</summary>
    Group,

    /// <summary>They gather in a range of a number or a date.</summary>
    Range,

    /// <summary>They are neighbors in the table.</summary>
    Run,

    /// <summary>They share one value, such as -999, 0 or a ceiling.</summary>
    Value,

    /// <summary>They fit once one column is multiplied by a constant: a unit, a decimal slip or a lost sign.</summary>
    Unit,

    /// <summary>They fit once two columns are exchanged.</summary>
    Swap,
}
