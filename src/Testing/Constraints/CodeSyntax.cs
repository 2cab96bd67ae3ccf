using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using NUnit.Framework;
using NUnit.Framework.Constraints;
using UpsideDown.QuikGraphAdapters;

namespace UpsideDown.Testing;

/// <summary>Adds the endings of explored code to NUnit's syntax. Each begins a constraint on a probability or a cost.</summary>
[SuppressMessage("Naming", "CA1708", Justification = "The rule takes the extension blocks for members of one name.")]
[SuppressMessage("ApiDesign", "RS0027", Justification = "It counts the receiver as a parameter.")]
public static class CodeSyntax
{
    extension(Does)
    {
        /// <inheritdoc cref="CodeEnding.Any"/>
        public static ReachExpression End() => new(null, CodeEnding.Any);

        /// <inheritdoc cref="CodeEnding.Return()"/>
        public static ReachExpression Return() => new(null, CodeEnding.Return());

        /// <inheritdoc cref="CodeEnding.Return(object?)"/>
        public static ReachExpression Return(object? value) => new(null, CodeEnding.Return(value));

        /// <inheritdoc cref="CodeEnding.Return{TResult}"/>
        public static ReachExpression Return<TResult>(
            Func<TResult, bool> predicate,
            [CallerArgumentExpression(nameof(predicate))] string? source = null
        ) => new(null, CodeEnding.Return(predicate, source));

        /// <inheritdoc cref="CodeEnding.Throw()"/>
        public static ReachExpression Throw() => new(null, CodeEnding.Throw());

        /// <inheritdoc cref="CodeEnding.Throw{TException}"/>
        public static ReachExpression Throw<TException>()
            where TException : Exception => new(null, CodeEnding.Throw<TException>());
    }

    extension(ConstraintExpression before)
    {
        /// <inheritdoc cref="CodeEnding.Any"/>
        public ReachExpression End() => new(before, CodeEnding.Any);

        /// <inheritdoc cref="CodeEnding.Return()"/>
        public ReachExpression Return() => new(before, CodeEnding.Return());

        /// <inheritdoc cref="CodeEnding.Return(object?)"/>
        public ReachExpression Return(object? value) => new(before, CodeEnding.Return(value));

        /// <inheritdoc cref="CodeEnding.Return{TResult}"/>
        public ReachExpression Return<TResult>(
            Func<TResult, bool> predicate,
            [CallerArgumentExpression(nameof(predicate))] string? source = null
        ) => new(before, CodeEnding.Return(predicate, source));

        /// <inheritdoc cref="CodeEnding.Throw()"/>
        public ReachExpression Throw() => new(before, CodeEnding.Throw());

        /// <inheritdoc cref="CodeEnding.Throw{TException}"/>
        public ReachExpression Throw<TException>()
            where TException : Exception => new(before, CodeEnding.Throw<TException>());
    }
}
