namespace Disparity;

/// <summary>The kinds of <see cref="FitWarning"/>. Later releases may add more.</summary>
public enum WarningKind
{
    /// <summary>Rows with missing or infinite values were left out.</summary>
    DroppedRows,

    /// <summary>A term is a combination of earlier ones, and has no estimate.</summary>
    AliasedTerm,

    /// <summary>The iterations stopped before the estimate settled.</summary>
    NotConverged,

    /// <summary>Most rows lie exactly on the fitted surface, so the scale is zero.</summary>
    ExactFit,

    /// <summary>Many responses have the same value.</summary>
    TiedResponses,

    /// <summary>The covariates predict some responses perfectly, so some estimates are unbounded.</summary>
    Separation,

    /// <summary>There are too few rows, overall or at some level, for the method.</summary>
    SparseData,

    /// <summary>Rows with extreme covariates can pull a method that does not resist them.</summary>
    Leverage,

    /// <summary>A bandwidth could not be chosen reliably.</summary>
    Bandwidth,

    /// <summary>Kernel smoothing biases the estimate, and the standard errors do not allow for it.</summary>
    SmoothingBias,

    /// <summary>The data do not look like the model: too many rows are discounted, or the spread is wrong.</summary>
    PoorFit,

    /// <summary>Some replicates failed, or time ran out before all were done.</summary>
    IncompleteReplicates,

    /// <summary>Two levels of a factor differ only in case, and were kept apart.</summary>
    SimilarLevels,

    /// <summary>The reader had to guess which rows or values a file holds.</summary>
    DataFile,

    /// <summary>A formula or a subset compares a column with a level that no row has.</summary>
    AbsentLevel,

    /// <summary>The levels of an ordinal response were put in alphabetical order, for want of another.</summary>
    LevelOrder,

    /// <summary>The standard errors may not suit the way the rows were sampled.</summary>
    Sampling,

    /// <summary>Most rows of a level, or of a range of a covariate, were discounted.</summary>
    DiscountedGroup,

    /// <summary>The discounted rows look like the long tail of a skewed response.</summary>
    Skewness,

    /// <summary>The residuals curve with a covariate or with the fitted values.</summary>
    Curvature,

    /// <summary>The residuals of neighboring rows are alike.</summary>
    Sequence,

    /// <summary>An effect is not the same in all rows, so the fit gives its average.</summary>
    VaryingEffect,
}
