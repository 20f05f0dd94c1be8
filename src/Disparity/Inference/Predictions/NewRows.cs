using System.Diagnostics.CodeAnalysis;
using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>A fit's model at the rows of another table.</summary>
internal static class NewRows
{
    /// <summary>The column of new data that holds the trials after a fit to <c>cbind(successes, failures)</c>.</summary>
    private const string DefaultTrialsColumn = "trials";

    /// <summary>The model for their means.</summary>
    public static Model ForMeans(
        RegressionFit fit, DataFrame newData, double[]? trials = null, UnseenLevels unseen = UnseenLevels.Refuse) =>
        fit.Model.At(fit.Model.Frame.ReadCovariates(newData, unseen), checked((int)newData.Rows.Count), trials);

    /// <summary>The model for their responses, whose spread also depends on their trials and prior weights.</summary>
    public static Model ForResponses(
        RegressionFit fit, DataFrame newData, double[]? trials = null, UnseenLevels unseen = UnseenLevels.Refuse)
    {
        var model = ForMeans(fit, newData, trials ?? Trials(fit, newData), unseen);
        return model.Distribution.WeightsArePrecisions && fit.Options.Weights is { } name && newData.Columns.IndexOf(name) >= 0
            ? WithPrecisions(model, Amounts(fit, newData, name, value => value > 0 && double.IsFinite(value), "positive numbers"))
            : model;
    }

    /// <summary>A table of the properties that a prediction may read, under the names of the fit's columns.</summary>
    public static DataFrame FromRecords<[DynamicallyAccessedMembers(Records.Members)] T>(
        RegressionFit fit, IEnumerable<T> records)
    {
        ArgumentNullException.ThrowIfNull(records);
        var members = RecordMember.AllOf(typeof(T));
        var covariates = fit.Model.Covariates.Select(covariate => RecordMember.Require(members, covariate.Name));
        var amounts = new[] { fit.Options.Weights, TrialsColumn(fit) }.OfType<string>()
            .Select(name => RecordMember.Find(members, name))
            .OfType<RecordMember>();
        return Records.Table(covariates.Concat(amounts).DistinctBy(member => member.Name), records);
    }

    /// <summary>The column that must give the trials of new responses; null if none is needed.</summary>
    public static string? TrialsColumn(RegressionFit fit) => fit.Model.Trials is null || fit.Options.Trials?.Count is not null
        ? null
        : fit.Options.Trials?.Column ?? (fit.Model.HasProportions ? fit.Options.Weights : null) ?? DefaultTrialsColumn;

    private static double[]? Trials(RegressionFit fit, DataFrame newData)
    {
        if (TrialsColumn(fit) is not { } name)
        {
            return fit.Options.Trials?.Count is { } count ? [.. Enumerable.Repeat<double>(count, (int)newData.Rows.Count)] : null;
        }

        if (newData.Columns.IndexOf(name) < 0)
        {
            throw Refusal.Of($"A new binomial response depends on its number of trials. Add a column '{name}' to the new data.");
        }

        // A row with no trials has no response to judge or to bound.
        var trials = Amounts(fit, newData, name, value => value >= 0 && double.IsInteger(value), "whole numbers from 0");
        return Array.ConvertAll(trials, count => count == 0 ? double.NaN : count);
    }

    private static double[] Amounts(RegressionFit fit, DataFrame newData, string name, Predicate<double> isValid, string range)
    {
        var column = fit.Model.Frame.ReadAmounts(newData, name);
        var row = Array.FindIndex(column.Values, value => !double.IsNaN(value) && (column.Levels is not null || !isValid(value)));
        return row < 0
            ? column.Values
            : throw Refusal.Of(
                $"'{name}' must hold {range}, "
                + $"but row {row + 1} is '{ColumnReader.Text(newData.Columns[name], row)}'. Correct it.");
    }

    private static Model WithPrecisions(Model model, double[] precisions)
    {
        Predictor Narrowed(Predictor scale) => scale with
        {
            Offset = [.. precisions.Select((weight, row) => (scale.Offset?[row] ?? 0) - Math.Log(weight) / 2)],
        };
        var predictors = model.Predictors.Select(each => each.Parameter.Role == ParameterRole.Scale ? Narrowed(each) : each);
        return model with { Predictors = [.. predictors] };
    }
}
