using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using SnowLoad.Extremes.Numerics;
using SnowLoad.Extremes.Tests.Support;

namespace SnowLoad.Extremes.Tests.Numerics;

public class NumericsTests
{
    [Fact]
    public void CholeskyAgreesWithMathNet() => Gen.Int[1, 40].Holds(
        size =>
        {
            Matrix<double> root = Matrix<double>.Build.Random(size, size + 5, size), matrix = root * root.Transpose();
            Cholesky factor = Cholesky.Factor(matrix.ToRowMajorArray(), size)!;
            double[] inverse = new double[size * size];
            factor.Invert(inverse);
            Assert.Equal(matrix.Inverse().ToRowMajorArray(), inverse, Close);
            Assert.Equal(matrix.Inverse().Diagonal(), factor.InverseDiagonal(), Close);
            Assert.Equal(matrix.Solve(root.Column(0)), factor.Solve([.. root.Column(0)]), Close);
            Assert.Equal(Math.Log(matrix.Determinant()), factor.LogDeterminant, 1e-9);
        },
        cases: 30);

    [Fact]
    public void NewtonAcceptsNeitherASaddleNorASlopeWithoutEnd()
    {
        static Jet Square(int index, Triple p) => Jet.Variable(index, p[index]) * Jet.Variable(index, p[index]);
        Assert.Null(Newton.Maximise(p => Square(0, p) + -1 * (Square(1, p) + Square(2, p)), default));
        Assert.Null(Newton.Maximise(p => Jet.Variable(0, p.A) + -1 * (Square(1, p) + Square(2, p)), default));
    }

    private static bool Close(double a, double b) => Math.Abs(a - b) < 1e-9;

    [Fact]
    public void TheInlinedExponentialIsTheLibrarys()
    {
        for (double x = 0; x < 60; x += 0.0137)
        {
            Assert.Equal(1, Dense.ExpOfNegative(new(x))[0] / Math.Exp(-x), 3e-14);
        }
    }
}
