using System.Runtime.InteropServices;

namespace UpsideDown.Cli;

/// <summary>Asks Linux to back the heap with huge pages, as first touching large arrays is otherwise a fifth of a typical run.</summary>
internal static class HugePages
{
    private const int AdviseHugePage = 14;
    private const long PageSize = 2 << 20;
    private const long Range = 32L << 30;

    /// <summary>The collector reserves one range of addresses, and a new array is near its start. Advice that misses does no harm.</summary>
    public static void Request()
    {
        if (OperatingSystem.IsLinux() && Environment.Is64BitProcess)
        {
            long heap = Marshal.UnsafeAddrOfPinnedArrayElement(GC.AllocateUninitializedArray<byte>(1, pinned: true), 0);
            _ = Advise((nint)((heap | (PageSize - 1)) + 1), unchecked((nint)Range), AdviseHugePage);
        }
    }

    [DllImport("libc", EntryPoint = "madvise")]
    private static extern int Advise(nint start, nint length, int advice);
}
