using System.Numerics;
using System.Runtime.CompilerServices;

namespace Disparity;

/// <summary>
/// What outliers are expected to look like, for weighing roots. Faults repeat, so each is either a stray or like one met
/// before (a Pólya urn). It owns scratch space.
/// </summary>
internal sealed class OutlierPrior(int rows)
{
    private readonly double[] positions = new double[Lanes.Pad(rows)], shares = new double[Lanes.Pad(rows)];
    private readonly List<double[]> places = [];
    private int count;
    private double mass;

    /// <summary>Forgets the outliers met so far.</summary>
    public void Reset()
    {
        Array.Clear(shares, 0, count);
        places.Clear();
        count = 0;
        mass = 0;
    }

    /// <summary>The density of the next fault at its position. The row is then remembered as far as it is discounted.</summary>
    public double Next(in Fault fault, double weight)
    {
        var position = Math.Clamp(fault.Position, -1e100, 1e100);
        var near = fault.Coordinates is { } place ? Near(place, fault.Width) : Near(position, fault.Width);

        // Each response is a way to go wrong that no earlier fault foretells.
        var strays = fault.Coordinates?.Length ?? 1;
        var density = (strays * fault.Stray + fault.Peak * near) / (strays + mass);
        if (weight < 1)
        {
            if (fault.Coordinates is not null)
            {
                places.Add(fault.Coordinates);
            }

            positions[count] = position;
            shares[count++] = 1 - weight;
            mass += 1 - weight;
        }

        return density;
    }

    /// <summary>The sum of the earlier faults' Cauchy kernels, each 1 at its center.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Near(double position, double width)
    {
        var earlier = Lanes.Read(positions.AsSpan(0, Lanes.Pad(count)));
        var earlierShares = Lanes.Read(shares);
        var near = Vector<double>.Zero;
        var inverse = 1 / width;
        for (var j = 0; j < earlier.Length; j++)
        {
            var gap = (earlier[j] - new Vector<double>(position)) * inverse;
            near += earlierShares[j] / (Vector<double>.One + gap * gap);
        }

        return Vector.Sum(near);
    }

    private double Near(double[] place, double width)
    {
        var near = 0.0;
        for (var j = 0; j < places.Count; j++)
        {
            var gap = Spans.Distance(places[j], place) / width;
            near += shares[j] * Math.Pow(1 + gap * gap, -(place.Length + 1) / 2.0);
        }

        return near;
    }
}
