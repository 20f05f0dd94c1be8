namespace Disparity.Data;

/// <summary>What to make of columns that have the same name.</summary>
public enum DuplicateNames
{
    /// <summary>Using any of them is an error.</summary>
    Refuse,

    /// <summary>The first keeps the name <c>x</c>, and the others become <c>x_2</c>, <c>x_3</c> and so on.</summary>
    Rename,
}
