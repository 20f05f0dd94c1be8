namespace Disparity;

/// <summary>What becomes of a new row whose covariate has a level that the fit has not seen.</summary>
public enum UnseenLevels
{
    /// <summary>The whole call is refused, with the column, the row and the level.</summary>
    Refuse,

    /// <summary>That row's prediction is missing, and the others are made.</summary>
    Missing,
}
