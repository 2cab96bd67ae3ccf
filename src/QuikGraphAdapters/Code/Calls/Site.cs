using System.Diagnostics;
using System.Reflection;

namespace UpsideDown.QuikGraphAdapters.Code.Calls;

/// <summary>Where in the user's source a call is. The default value stands for a place that is not known.</summary>
internal readonly record struct Site(int Line, string? File)
{
    /// <summary>Whether it comes from the stack of optimized code, which may be a few lines off.</summary>
    private bool IsRough { get; init; }

    public bool IsKnown => Line > 0 && !string.IsNullOrEmpty(File);

    /// <summary>The innermost caller outside this library that has a source. This is slow, and needs debugging symbols.</summary>
    public static Site FromStack()
    {
        string? library = typeof(Site).Assembly.FullName;
        StackFrame? caller = Array.Find(new StackTrace(fNeedFileInfo: true).GetFrames(), frame =>
            frame.GetFileLineNumber() > 0 && DiagnosticMethodInfo.Create(frame)?.DeclaringAssemblyName != library
        );
        DebuggableAttribute? build = caller?.GetMethod()?.Module.Assembly.GetCustomAttribute<DebuggableAttribute>();
        return caller is null
            ? default
            : new Site(caller.GetFileLineNumber(), caller.GetFileName()) { IsRough = build?.IsJITOptimizerDisabled != true };
    }

    /// <summary>Without the folder, which is that of the machine that compiled it, and has no place in a certificate.</summary>
    public override string ToString()
    {
        string name = File?[(File.AsSpan().LastIndexOfAny('/', '\\') + 1)..] ?? "";
        return IsRough ? $"{name}, near line {Line}" : $"{name}:{Line}";
    }
}
