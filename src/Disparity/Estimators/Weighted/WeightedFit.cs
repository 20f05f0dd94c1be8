namespace Disparity;

/// <summary>
/// The steps of the weighted method: judge the rows, choose how far the target lets sound rows be weighted, and solve.
/// </summary>
internal sealed class WeightedFit(Model model, DisparityMeasure disparity, CancellationToken cancellationToken)
{
    // Below this share of the weighted fit, the user is told why. That is at a p-value of about 0.05.
    private const double Unconvincing = 0.5;

    public Target Target { get; init; } = Target.Typical;

    /// <inheritdoc cref="VerdictSearch.FindsSpread"/>
    public bool FindsSpread { get; init; } = true;

    /// <inheritdoc cref="VerdictSearch.Start"/>
    public double[]? Start { get; init; }

    /// <summary>How far to move toward the weighted fit, and toward its level; null to let the data decide.</summary>
    public (double Weights, double Level)? Shares { get; init; }

    /// <summary>Whether the standard errors will come from a sandwich.</summary>
    public bool UsesSandwich { get; init; } = true;

    private Solver Solver => field ??= Solver.For(model, UsesSandwich);

    public WeightedSolution Solve()
    {
        var verdict = Judge(null);
        if (JudgingCounts.Clustering(verdict) is { } clustering)
        {
            verdict = Judge(clustering);
        }

        if (Target == Target.Typical)
        {
            return Solve(Sampled(verdict));
        }

        var fit = SolveForMean(TiedResponses.Find(verdict)?.Judge(Solve(verdict), Solver.Model) ?? verdict);
        return fit with { Solution = fit.Solution with { TypicalWeights = verdict.Weights } };
    }

    private WeightedSolution SolveForMean(Verdict verdict)
    {
        if (!verdict.WeighsSoundRows || model.Frame.Sampling.Weights is not null)
        {
            return Solve(Sampled(verdict.WeighsSoundRows ? verdict.Plain() : verdict));
        }

        // A wider model only judges, and the family's own equations are then solved as they are.
        if (Target == Target.Mean || verdict.Widening != default)
        {
            return Solve(verdict.Plain().WithPlainSpread());
        }

        var plain = Solve(verdict.Plain());
        return Shares is var (share, levelShare) ? Between(plain, verdict, share, levelShare) : Guarded(plain, verdict);
    }

    /// <summary>In a survey each row counts for the population that it stands for, whatever its spread.</summary>
    private Verdict Sampled(Verdict verdict) => model.Frame.Sampling.Weights is { } sampling
        ? verdict with { Model = Solver.Model, Spread = null, Factors = sampling, WeightedShare = 0 }
        : verdict;

    private Verdict Judge(double[]? clustering) => model.Frame.Absorbed is not null && model.Distribution.IsQuasi
        ? AbsorbedAmounts.Judge(Solver.Model, disparity, cancellationToken)
        : new VerdictSearch(Solver, disparity, cancellationToken)
        {
            Target = Target,
            FindsSpread = FindsSpread,
            Start = Start,
            Clustering = clustering,
        }.Judge();

    /// <summary>
    /// Moves from the plain fit toward the weighted one, as far as that gains and they estimate the same thing.
    /// </summary>
    private WeightedSolution Guarded(WeightedSolution plain, Verdict verdict)
    {
        var promise = verdict.Model.Spread is null ? verdict.TailShare : 1;
        if (promise == 0 || plain.Solution.IsExact)
        {
            return plain;
        }

        var weighted = Solve(verdict);
        var agreement = new Agreement(plain, weighted);
        var fit = Between(plain, verdict, promise * agreement.Share, agreement.LevelShare, weighted) with
        {
            DoubtOfShares = agreement.Doubt,
        };

        // Single rows decide how far to step back, which errs toward the plain fit. Only clusters can show a reason.
        if (agreement.Share < Unconvincing && model.Frame.Sampling.Clusters is [var clusters, ..])
        {
            agreement = new(plain, weighted, clusters);
        }

        var reason = agreement.Share < Unconvincing ? Disagreement.Of(agreement.Effect, verdict.Model) : null;
        return fit with { Solution = fit.Solution with { Disagreement = reason } };
    }

    private WeightedSolution Between(
        WeightedSolution plain, Verdict verdict, double share, double levelShare, WeightedSolution? weighted = null)
    {
        var mixed = share switch { 0 => plain.Verdict, 1 => verdict, _ => verdict.From(plain, share) };
        mixed = share < Unconvincing ? mixed.WithPlainSpread() : mixed;
        var fit = Array.Find([plain, weighted], solved => ReferenceEquals(solved?.Verdict, mixed)) ?? Solve(mixed);
        return share > 0 && levelShare < 1
            ? fit with { LevelShare = levelShare, LevelShift = (1 - levelShare) * fit.LevelBelow(plain) }
            : fit;
    }

    private WeightedSolution Solve(Verdict verdict)
    {
        if (verdict.Exact is { } exact)
        {
            return new(verdict, exact, Solver.Model, exact.Theta);
        }

        var fit = Solver.Solve(verdict, cancellationToken);
        return fit with
        {
            Solution = fit.Solution with
            {
                Converged = fit.Solution.Converged && verdict.Converged,
                RowWeights = verdict.Weights,
                SoundWeights = verdict.SoundWeights,
                Factors = verdict.Factors,
                HasHeavyTails = verdict.HasHeavyTails,
                WeightedShare = verdict.WeighsSoundRows || verdict.WeightedShare < 1 ? verdict.WeightedShare : null,
                Warnings = [.. fit.Solution.Warnings, .. verdict.Warnings],
            },
        };
    }
}
