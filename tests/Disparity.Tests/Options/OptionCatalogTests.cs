using System.Text.Json;
using Disparity.Data;

namespace Disparity.Tests;

public class OptionCatalogTests
{
    [Fact]
    public void Every_property_has_an_option_of_the_same_name_and_every_enum_value_its_own_word()
    {
        AssertComplete(OptionCatalog.Fit);
        AssertComplete(OptionCatalog.Bootstrap);
        AssertComplete(ReadCatalog.Options);
    }

    [Fact]
    public void Text_becomes_typed_values()
    {
        Assert.Equal(12, Fit("trials", "12").Trials!.Value.Count);
        Assert.Equal("n tried", Fit("trials", "`n tried`").Trials!.Value.Column);
        Assert.Equal(["a", "b, c"], Fit("center-on", "a, `b, c`").CenterOn);
        Assert.Empty(Fit("condition-on", "none").ConditionOn);
        Assert.Equal("power:-0.3", Fit("disparity", "power:-0.3").Disparity.Name);
        Assert.Same(Family.NegativeBinomial, Fit("family", "NegativeBinomial").Family);
        Assert.Equal(TimeSpan.FromSeconds(90), OptionCatalog.Bootstrap.Apply(new(), name => name == "time-limit" ? "1.5min" : null).TimeLimit);
    }

    [Theory]
    [InlineData("family", "poison", "Did you mean poisson?")]
    [InlineData("method", "3", "Choose from weighted")]
    [InlineData("disparity", "power:x", "number")]
    [InlineData("disparity", "power:-2", "above -1")]
    [InlineData("trials", "2.5", "whole number")]
    [InlineData("seed", "99999999999", "whole number")]
    [InlineData("response-bandwidth", "NaN", "number")]
    [InlineData("weights", "", "needs a value")]
    public void Other_text_is_refused_with_a_remedy(string option, string text, string remedy) =>
        Assert.Contains(remedy, Assert.Throws<DisparityException>(() => Fit(option, text)).Message);

    private static FitOptions Fit(string option, string text) => OptionCatalog.Fit.Apply(new(), name => name == option ? text : null);

    private static string Kebab(string name) =>
        name == nameof(Method.MaximumLikelihood) ? "ml" : JsonNamingPolicy.KebabCaseLower.ConvertName(name);

    private static void AssertComplete<T>(IReadOnlyList<TextOption<T>> table)
        where T : new()
    {
        var properties = typeof(T)
            .GetProperties()
            .Where(property => property.Name != nameof(BootstrapOptions.Progress))
            .ToDictionary(p => Kebab(p.Name));
        Assert.Equal(properties.Keys.Order(), table.Select(option => option.Name).Order());
        foreach (var option in table)
        {
            var property = properties[option.Name];
            if ((Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType) is { IsEnum: true } type)
            {
                Assert.Equal(Enum.GetNames(type).Select(Kebab), option.Values);
                Assert.Equal(Enum.GetNames(type), option.Values.Select(value => property.GetValue(option.Apply(new(), value))!.ToString()));
            }
        }
    }
}
