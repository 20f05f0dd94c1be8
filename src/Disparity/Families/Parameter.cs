namespace Disparity;

/// <summary>A parameter of a distribution, which one linear predictor supplies.</summary>
/// <param name="Role">Which formula it follows.</param>
/// <param name="Label">The level, response or constant that it belongs to; null if it is the only one of its role.</param>
internal sealed record Parameter(ParameterRole Role, string? Label = null)
{
    public string TermName(string column) => Label is null ? column : Role == ParameterRole.Constant ? Label : $"{Label}:{column}";
}

/// <summary>Which formula a <see cref="Parameter"/> follows.</summary>
internal enum ParameterRole
{
    /// <summary>The right side of the formula.</summary>
    Mean,

    /// <summary>The scale formula, on the log scale.</summary>
    Scale,

    /// <summary>None: it is one number.</summary>
    Constant,

    /// <summary>The formula of the extra zeros, on the scale of their log odds.</summary>
    Zeros,
}
