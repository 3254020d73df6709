package org.costred.table;

/**
 * The innermost loops, for each pair of operations on doubles. They are written out, and index all their arrays alike,
 * because only then does the JVM vectorise them.
 */
enum Loops {
    SUM_PRODUCT(0, 1) {
        @Override
        double plus(double a, double b) {
            return a + b;
        }

        @Override
        void sumOfTwo(double[] sum, double f, double[] a, double[] b, double g, double[] c, double[] d) {
            for (int i = 0; i < sum.length; i++) {
                sum[i] = f * a[i] * b[i] + g * c[i] * d[i];
            }
        }

        @Override
        void accumulate(double[] sum, double factor, double[] a, double[] b) {
            for (int i = 0; i < sum.length; i++) {
                sum[i] += factor * a[i] * b[i];
            }
        }
    },
    MAX_PRODUCT(0, 1) {
        @Override
        void sumOfTwo(double[] sum, double f, double[] a, double[] b, double g, double[] c, double[] d) {
            for (int i = 0; i < sum.length; i++) {
                sum[i] = Math.max(f * a[i] * b[i], g * c[i] * d[i]);
            }
        }

        @Override
        void accumulate(double[] sum, double factor, double[] a, double[] b) {
            for (int i = 0; i < sum.length; i++) {
                sum[i] = Math.max(sum[i], factor * a[i] * b[i]);
            }
        }
    },
    MAX_PLUS(Double.NEGATIVE_INFINITY, 0) {
        @Override
        double times(double a, double b) {
            return a + b;
        }

        @Override
        void multiply(double[] product, double[] a, double[] b) {
            for (int i = 0; i < product.length; i++) {
                product[i] = a[i] + b[i];
            }
        }

        @Override
        void sumOfTwo(double[] sum, double f, double[] a, double[] b, double g, double[] c, double[] d) {
            for (int i = 0; i < sum.length; i++) {
                sum[i] = Math.max(f + a[i] + b[i], g + c[i] + d[i]);
            }
        }

        @Override
        void accumulate(double[] sum, double factor, double[] a, double[] b) {
            for (int i = 0; i < sum.length; i++) {
                sum[i] = Math.max(sum[i], factor + a[i] + b[i]);
            }
        }
    },
    MAX_MIN(0, 1) {
        @Override
        double times(double a, double b) {
            return Math.min(a, b);
        }

        @Override
        void multiply(double[] product, double[] a, double[] b) {
            for (int i = 0; i < product.length; i++) {
                product[i] = Math.min(a[i], b[i]);
            }
        }

        @Override
        void sumOfTwo(double[] sum, double f, double[] a, double[] b, double g, double[] c, double[] d) {
            for (int i = 0; i < sum.length; i++) {
                sum[i] = Math.max(Math.min(f, Math.min(a[i], b[i])), Math.min(g, Math.min(c[i], d[i])));
            }
        }

        @Override
        void accumulate(double[] sum, double factor, double[] a, double[] b) {
            for (int i = 0; i < sum.length; i++) {
                sum[i] = Math.max(sum[i], Math.min(factor, Math.min(a[i], b[i])));
            }
        }
    };

    final double zero;
    final double one;

    Loops(double zero, double one) {
        this.zero = zero;
        this.one = one;
    }

    /** Returns the loops for hidden variables, whose alternatives do not add up. */
    Loops forHidden() {
        return this == SUM_PRODUCT ? MAX_PRODUCT : this;
    }

    double plus(double a, double b) {
        return Math.max(a, b);
    }

    double times(double a, double b) {
        return a * b;
    }

    void multiply(double[] product, double[] a, double[] b) {
        for (int i = 0; i < product.length; i++) {
            product[i] = a[i] * b[i];
        }
    }

    /** Sets {@code sum} to {@code f * a * b + g * c * d}, cell by cell, in this semiring. */
    abstract void sumOfTwo(double[] sum, double f, double[] a, double[] b, double g, double[] c, double[] d);

    /** Adds {@code factor * a * b} to {@code sum}, cell by cell, in this semiring. */
    abstract void accumulate(double[] sum, double factor, double[] a, double[] b);
}
