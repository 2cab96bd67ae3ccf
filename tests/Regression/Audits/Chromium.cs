namespace UpsideDown.Regression.Audits;

/// <summary>Opens a page in a browser that can reach no host.</summary>
internal static class Chromium
{
    public static string DomOf(string page) => Open(page, "--dump-dom");

    public static void Photograph(string page, string image, int height) =>
        Open(page, $"--screenshot={image}", $"--window-size=1150,{height}");

    public static void Print(string page, string pdf) => Open(page, $"--print-to-pdf={pdf}", "--no-pdf-header-footer");

    private static string Open(string page, params string[] options)
    {
        using var profile = new Scratch();
        string[] always = ["--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking", "--hide-scrollbars"];
        return Tool.Succeed(
            "chromium",
            [
                .. always,
                "--host-resolver-rules=MAP * ~NOTFOUND",
                $"--user-data-dir={profile.Folder}",
                .. options,
                new Uri(page).AbsoluteUri,
            ]
        );
    }
}
