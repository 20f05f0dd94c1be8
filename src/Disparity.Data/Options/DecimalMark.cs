namespace Disparity.Data;

/// <summary>The mark before a number's decimals. The other one may separate thousands.</summary>
public enum DecimalMark
{
    /// <summary>As in 1,234.5.</summary>
    Point,

    /// <summary>As in 1.234,5.</summary>
    Comma,
}
