namespace Disparity.Data;

/// <summary>What the points and commas in some numbers show.</summary>
[Flags]
internal enum NumberMarks
{
    None = 0,

    /// <summary>The decimal mark must be a point, as in 1.5 or 1,234,567.</summary>
    DecimalPoint = 1,

    /// <summary>The decimal mark must be a comma.</summary>
    DecimalComma = 2,

    /// <summary>A point could mark decimals or thousands, as in 1.234.</summary>
    DoubtfulPoint = 4,

    /// <summary>A comma could mark decimals or thousands.</summary>
    DoubtfulComma = 8,

    Point = DecimalPoint | DoubtfulPoint,
    Comma = DecimalComma | DoubtfulComma,
    Certain = DecimalPoint | DecimalComma,
}
