namespace Disparity;

// The same functions for a block of rows. The commonest families override them with vector code.
internal abstract partial class ResponseDistribution
{
    /// <summary>Overwrites a padded column with each row's <see cref="NormalScore"/>.</summary>
    public virtual void NormalScores(SiteBlock block, double[] scores)
    {
        for (var row = 0; row < block.Count; row++)
        {
            scores[row] = block.Weights[row] == 0 ? 0 : NormalScore(block.SiteAt(row), block.ResponseAt(row));
        }
    }

    /// <summary>Overwrites a padded column with each row's <see cref="LogDensity"/>.</summary>
    public virtual void LogDensities(SiteBlock block, double[] logs)
    {
        for (var row = 0; row < block.Count; row++)
        {
            logs[row] = block.Weights[row] == 0 ? 0 : LogDensity(block.SiteAt(row), block.ResponseAt(row));
        }
    }

    /// <summary>Overwrites the block's scores and information.</summary>
    public virtual void Differentiate(SiteBlock block, Curvature curvature)
    {
        var width = block.Eta.Columns;
        var size = width + width * width;
        Span<double> scratch = size <= StackLimit ? stackalloc double[size] : new double[size];
        var score = scratch[..width];
        var second = scratch[width..];
        for (var row = 0; row < block.Count; row++)
        {
            if (block.Weights[row] == 0)
            {
                continue;
            }

            var site = block.SiteAt(row);
            if (curvature != Curvature.InformationOnly)
            {
                Derivatives(site, block.ResponseAt(row), score, second);
            }

            if (curvature != Curvature.Observed)
            {
                Information(site, second);
            }

            block.Store(row, score, second, curvature == Curvature.Observed ? -1 : 1);
        }
    }
}
