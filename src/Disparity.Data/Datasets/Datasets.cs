using Microsoft.Data.Analysis;

namespace Disparity.Data;

/// <summary>Classic tables of robust regression, with the columns they have in R. Each call gives a fresh copy.</summary>
public static class Datasets
{
    private const string RousseeuwLeroy = "Rousseeuw and Leroy (1987), Robust Regression and Outlier Detection, Wiley";

    /// <summary>Every built-in data set, with its description and source.</summary>
    public static IReadOnlyList<Dataset> All { get; } =
    [
        new("carrots", "carrots", "cbind(success, total - success) ~ logdose + block",
            "Carrots with insect damage, out of a total, at 8 doses of insecticide in 3 blocks.",
            "Phelps (1982), Use of the complementary log-log function to describe dose-response relationships in insecticide "
            + "evaluation field trials, Lecture Notes in Statistics 14, Springer."),
        new("epilepsy", "epilepsy", "Ysum ~ Age10 + Base4 * Trt",
            "Seizures of 59 patients in a trial of progabide.",
            "Thall and Vail (1990), Some covariance models for longitudinal count data with overdispersion, Biometrics 46, 657-671."),
        new("food-stamp", "foodstamp", "participation ~ tenancy + suppl.income + log(1 + income)",
            "Whether each of 150 people took part in the US food stamp program.",
            "Stefanski, Carroll and Ruppert (1986), Biometrika 73, from a study by Rizek (1978)."),
        new("hbk", "hbk", "Y ~ X1 + X2 + X3",
            "75 artificial rows, made to test methods that look for outliers.",
            "Hawkins, Bradu and Kass (1984), Location of several outliers in multiple regression data using elemental sets, "
            + "Technometrics 26, 197-208."),
        new("phosphorus", "phosphor", "plant ~ inorg + organic",
            "Phosphorus in corn, against the inorganic and organic phosphorus of 18 soils.",
            RousseeuwLeroy + ", p. 156."),
        new("salinity", "salinity", "Y ~ X1 + X2 + X3",
            "28 readings of salinity in Pamlico Sound, against lagged salinity, trend and river discharge.",
            "Ruppert and Carroll (1980), Trimmed least squares estimation in the linear model, JASA 75, 828-838."),
        new("stack-loss", "stackloss", "stack.loss ~ Air.Flow + Water.Temp + Acid.Conc.",
            "Ammonia lost on 21 days by a plant that makes nitric acid.",
            "Brownlee (1965), Statistical Theory and Methodology in Science and Engineering, 2nd edition, Wiley, pp. 491-500."),
        new("stars", "starsCYG", "log.light ~ log.Te",
            "Light against temperature for 47 stars of the cluster CYG OB1.",
            RousseeuwLeroy + ", p. 27."),
        new("telephone", "telef", "Calls ~ Year",
            "International calls from Belgium, 1950 to 1973, in tens of millions.",
            RousseeuwLeroy + ", p. 26."),
        new("wood", "wood", "y ~ x1 + x2 + x3 + x4 + x5",
            "The specific gravity of 20 samples of wood. Some rows were altered, to test methods that look for outliers.",
            "Draper and Smith (1966), Applied Regression Analysis, Wiley, p. 227, as modified in " + RousseeuwLeroy + ", p. 243."),
        new("affairs", "Affairs", "affairs ~ age + yearsmarried + religiousness + occupation + rating",
            "Extramarital encounters in a year, from a survey of 601 people.",
            "Fair (1978), A theory of extramarital affairs, Journal of Political Economy 86, 45-61."),
        new("chick-weight", "ChickWeight", "weight ~ ns(Time, 3) * C(Diet)",
            "578 weighings of 50 chicks on 4 diets.",
            "Crowder and Hand (1990), Analysis of Repeated Measures, Chapman and Hall, example 5.3."),
    ];

    /// <summary>Extramarital affairs (Fair 1978): <c>affairs</c>, <c>yearsmarried</c>, <c>rating</c> and others.</summary>
    public static DataFrame Affairs() => Read("affairs");

    /// <summary>Insect damage to carrots (Phelps 1982): <c>success</c>, <c>total</c>, <c>logdose</c>, <c>block</c>.</summary>
    public static DataFrame Carrots() => Read("carrots");

    /// <summary>Growing chicks (Crowder and Hand 1990): <c>weight</c>, <c>Time</c>, <c>Chick</c>, <c>Diet</c>.</summary>
    public static DataFrame ChickWeight() => Read("chick-weight");

    /// <summary>Seizure counts (Thall and Vail 1990): <c>Ysum</c>, <c>Age10</c>, <c>Base4</c>, <c>Trt</c> and others.</summary>
    public static DataFrame Epilepsy() => Read("epilepsy");

    /// <summary>Food stamps (Stefanski et al. 1986): <c>participation</c>, <c>tenancy</c>, <c>suppl.income</c>, <c>income</c>.</summary>
    public static DataFrame FoodStamp() => Read("food-stamp");

    /// <summary>Artificial leverage points (Hawkins, Bradu and Kass 1984): <c>X1</c> to <c>X3</c>, <c>Y</c>.</summary>
    public static DataFrame Hbk() => Read("hbk");

    /// <summary>Phosphorus in soil and corn (Rousseeuw and Leroy 1987): <c>inorg</c>, <c>organic</c>, <c>plant</c>.</summary>
    public static DataFrame Phosphorus() => Read("phosphorus");

    /// <summary>Salinity of Pamlico Sound (Ruppert and Carroll 1980): <c>X1</c> to <c>X3</c>, <c>Y</c>.</summary>
    public static DataFrame Salinity() => Read("salinity");

    /// <summary>Ammonia loss (Brownlee 1965): <c>Air.Flow</c>, <c>Water.Temp</c>, <c>Acid.Conc.</c>, <c>stack.loss</c>.</summary>
    public static DataFrame StackLoss() => Read("stack-loss");

    /// <summary>The star cluster CYG OB1 (Rousseeuw and Leroy 1987): <c>log.Te</c>, <c>log.light</c>.</summary>
    public static DataFrame Stars() => Read("stars");

    /// <summary>Calls from Belgium (Rousseeuw and Leroy 1987): <c>Year</c>, <c>Calls</c>.</summary>
    public static DataFrame Telephone() => Read("telephone");

    /// <summary>Modified wood gravity (Draper and Smith 1966; Rousseeuw and Leroy 1987): <c>x1</c> to <c>x5</c>, <c>y</c>.</summary>
    public static DataFrame Wood() => Read("wood");

    /// <summary>Reads a data set by name.</summary>
    /// <param name="name">Its <see cref="Dataset.Name"/>, or its name in R. Case and hyphens do not matter.</param>
    /// <exception cref="DisparityException">No data set has that name.</exception>
    public static DataFrame Read(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return Find(name)?.Read()
            ?? throw Refusal.Of($"There is no built-in data set '{name}'. Choose from {string.Join(", ", All.Select(set => set.Name))}.");
    }

    internal static Dataset? Find(string name) => All.FirstOrDefault(set => Same(set.Name, name) || Same(set.NameInR, name));

    private static bool Same(string a, string b) => string.Equals(a.Replace("-", ""), b.Replace("-", ""), StringComparison.OrdinalIgnoreCase);
}
