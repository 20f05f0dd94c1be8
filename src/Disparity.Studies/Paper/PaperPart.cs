namespace Disparity.Studies;

/// <summary>The experiments of Hooker (2016).</summary>
public enum PaperPart
{
    /// <summary>Tables 1 and 2: linear regression, before and after the bootstrap.</summary>
    Linear,

    /// <summary>Tables 3 and 4: logistic regression, before and after the bootstrap.</summary>
    Logistic,

    /// <summary>Table 5: the phosphorus data.</summary>
    Phosphorus,

    /// <summary>Figures 1 and 2: linear regression with outliers.</summary>
    Contamination,

    /// <summary>Figure 3: exact binomial distributions with outliers.</summary>
    Binomial,
}
