namespace Disparity.Reporting.Tests;

public sealed class AtomicFileTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("disparity-files-");

    public void Dispose() => _folder.Delete(recursive: true);

    [Fact]
    public void Replaces_a_file_and_leaves_no_draft()
    {
        AtomicFile.Write(At("a.txt"), "old and long");
        AtomicFile.Write(At("a.txt"), "né");
        Assert.Equal("né"u8.ToArray(), File.ReadAllBytes(At("a.txt")));
        Assert.Single(_folder.GetFiles());
    }

    [Fact]
    public void Never_replaces_its_input()
    {
        File.WriteAllText(At("data.csv"), "data");
        var refusal = Assert.Throws<DisparityException>(() => AtomicFile.Write(At("./data.csv"), "report", At("data.csv")));
        Assert.Contains("input", refusal.Message);
        Assert.Equal("data", File.ReadAllText(At("data.csv")));
    }

    [Fact]
    public void Knows_its_input_behind_a_link()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Creating links needs a privilege on Windows.");
        File.WriteAllText(Path.Combine(_folder.CreateSubdirectory("real").FullName, "data.csv"), "data");
        Directory.CreateSymbolicLink(At("link"), "real");
        Assert.Throws<DisparityException>(() => AtomicFile.Write(At("link/data.csv"), "report", At("real/data.csv")));
    }

    [Theory]
    [InlineData("absent/a.txt", "folder does not exist")]
    [InlineData(".", "is a folder")]
    public void Says_why_it_cannot_write(string name, string cause) =>
        Assert.Contains(cause, Assert.Throws<DisparityException>(() => AtomicFile.Write(At(name), "text")).Message);

    [Fact]
    public void A_failed_write_leaves_nothing()
    {
        Assert.Throws<DisparityException>(() => AtomicFile.Write(At(new string('n', 300)), "text"));
        Assert.Empty(_folder.GetFiles());
    }

    [Theory]
    [InlineData("r.HTML", "<!DOCTYPE html>")]
    [InlineData("r.txt", "Title\n=====")]
    public void A_report_is_saved_as_its_name_says(string name, string start)
    {
        new Report("Title").Save(At(name));
        Assert.StartsWith(start, File.ReadAllText(At(name)));
    }

    private string At(string name) => Path.Combine(_folder.FullName, name);
}
