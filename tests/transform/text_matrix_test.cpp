#include "formats/text_matrix.hpp"

#include "frame/error.hpp"
#include "support/test.hpp"

namespace fxdct::cli {
namespace {

using Values = std::vector<double>;

void check_reads(const std::vector<std::string>& texts, std::size_t columns, const Values& values,
                 Comma comma = Comma::detect) {
  for (const std::string& text : texts) {
    CAPTURE(text);
    TextMatrix matrix;
    CHECK_NOTHROW(matrix = parse_text_matrix(text, comma));
    CHECK(matrix.values == values);
    CHECK(matrix.columns == columns);
    CHECK(matrix.rows == values.size() / columns);
  }
}

void check_refuses(const std::vector<std::string>& texts, const std::string& start,
                   const std::string& cause) {
  for (const std::string& text : texts) {
    std::string message;
    try {
      parse_text_matrix(text);
    } catch (const ContentError& error) {
      message = error.what();
    }
    CAPTURE(text, message);
    CHECK(message.rfind(start, 0) == 0);
    CHECK(message.find(cause) != std::string::npos);
  }
}

TEST_CASE("a text matrix may be typed, pasted or saved") {
  check_reads({"1 -2.5 3\n4 5 600",
               "\n  1   -2.5  3 \n\n\n  4\t5\t600\n\n",
               "1,-2.5,3\n4,5,600\n",
               "1, -2.5, 3,\n4 , 5 , 600,\n,,,\n",
               ",1,-2.5,3\n,4,5,600\n",
               "1;-2.5;3\n4;5;600\n",
               "1;-2,5;3;\n;;;\n4,0;5;6,0E+02;\n",
               "1\t-2,5\t3\n4\t5\t600\n",
               "\"1\",\"-2,5\",\"3\"\n\"4\",\"5\",\" 600 \"\n",
               "| 1 | -2.5 | 3 |\n| 4 | 5 | 600 |\n",
               "+1. -.25e1 3E0\n4.000 5 6.0D+02",
               "1\u00A0\u22122.5\u00A03\n4 5 600",
               "1 -2.5 3; 4 5 600",
               "[1 -2.5 3; 4 5 600]",
               "A = [1,-2.5,3;\n     4,5,600];",
               "[1 -2.5 3]\n[4 5 600]",
               "[[1, -2.5, 3], [4, 5, 600]]",
               "[[1,-2.5,3],[4,5,600]]",
               "[\n  [\n    1,\n    -2.5,\n    3\n  ],\n  [\n    4,\n    5,\n    600\n  ]\n]",
               "[[  1.   -2.5\n    3. ]\n [  4.    5.\n  600. ]]",
               "f = np.array([[1., -2.5, 3.],\n       [4., 5., 600.]])",
               "const double f[2][3] = {\n  {1, -2.5, 3},\n  {4, 5, 600},\n};",
               "Block 1\n1 -2.5 3\n4 5 600",
               "Luminance block (8x8), quality 50\n\na,b,c\n1,-2.5,3\n4,5,600",
               "```\n\uFF11 -2\uFF0E5 3\n4 5 600\n```",
               "\n# f = [7]\n\nf = [1 -2.5 3; 4 5 600]",
               "sep=;\n1;-2,5;3\n4;5;600",
               "# rows: 2 3 4\n1 -2.5 3\n% more\n4 5 600"},
              3, {1, -2.5, 3, 4, 5, 600});
  check_reads({"154,152,154", "[154,152,154]", "array([154, 152,\n 154])", "154;152;154"}, 3,
              {154, 152, 154});
  check_reads({"x\n1\n2\n", "Signal 7\n1\n2", "[[1], [2]]"}, 1, {1, 2});
  check_reads({"1, 2\n3, 4", "[[1,2],[3,4]]", "1,2.0\n3,4", "[1 2;3 4]"}, 2, {1, 2, 3, 4});
  check_reads({"1,234;2,500"}, 2, {1.234, 2.5});
}

TEST_CASE("an ambiguous comma is refused unless its meaning is given") {
  check_refuses({"\n1,5\n2,5", "1\n2,5\n3", "1 2\n1,5 2,5", "\n1,234\t2,345", "\n1,234.5\t2,345.5",
                 "\n1.234,5;2,5", "\n1,234.5\n2,345.5", "\n\"1,234\",\"2\"", "1,2,3\n4,5 6",
                 "\n1,234,567\t2", "\n[1,5; 2,5]"},
                "line 2: ", "is ambiguous; give --comma");
  check_reads({"1,5\n2,5"}, 1, {1.5, 2.5}, Comma::decimal);
  check_reads({"1,5 2,5"}, 2, {1.5, 2.5}, Comma::decimal);
  check_reads({"1,5\n2,5"}, 2, {1, 5, 2, 5}, Comma::separator);
}

TEST_CASE("an empty cell is never passed over") {
  check_refuses({"1\n\"\"\n3\n4\n", "1\n\"\"", "x\n\"\"\n2", "1,\n,\n3,", "1;\n;\n3;", "\n1 \"\" 3",
                 "\n1\t\t3\t4", "1\t2\t\n3\t\t4", "\n| 1 | | 3 | 4 |"},
                "line 2: ", "is empty");
  check_refuses(
      {"1\n#\u0414\u0415\u041B/0!\n3", "1\n#\u00A1DIV/0!\n3", "x\n#NV\n3", "x\nErr:502\n3"},
      "line 2: ", "is not a number");
  check_reads({"1\n\n2\n", "1,\n2,\n,\n", "[[1]\n,\n[2]]"}, 1, {1, 2});
  check_reads({"1\t\t2\n3.0000000\t4", "1\t\t2\n3\t\t4", "1,2\n\"\",\"\"\n3,4"}, 2, {1, 2, 3, 4});
}

TEST_CASE("a title that holds a number is pointed out") {
  CHECK(parse_text_matrix("\nabout 2\n3\n4").doubtful_title == 2);
  CHECK(parse_text_matrix("signal\n3\n4").doubtful_title == 0);
}

TEST_CASE("a fault in a text matrix is reported with its line") {
  check_refuses({"1 2 3\n\n4 5\n6 7 8", "title\n1,2,3\n4,5,6,7", "[[1, 2],\n\n [3]]"},
                "line 3: ", "this row has");
  check_refuses({"1 2\n3 four", "1 2\n3 nan", "1 2\n3 0x10", "1 2\n3 1e", "1 2\n3 4.5.6",
                 "1\n#N/A\n3", "x\n#DIV/0!\n3", "x\nabout 2\n3", "1 2\n3 -", "1 2\n3 1\u202F234",
                 "1 2\n3 \"4", "1 2\ntotal 3"},
                "line 2: ", "is not a number");
  check_refuses({"1 2 x\n4 5 6", "x 2 3\n4 5 6", "1 x\n3 4", "nan\n2", "1.5x\n2", "1 x"},
                "line 1: ", "is not a number");
  check_refuses({"1,2,3\n4,,5,6", "1;2;\n;3;4"}, "line 2: ", "is empty");
  check_refuses({"1\t2\n1 234\t5", "1;2\n1 234,5;2", "\n1 000 000;2 000 000"},
                "line 2: ", "one number or two");
  check_refuses({"1,5;2\n1.234;2"}, "line 2: ", "the point in");
  check_refuses({"\n[[1 2]\n[3 4]", "1 2\n3 4]", "1 2\n3 [4]"}, "line 2: ", "bracket");
  check_refuses({"1\n(2)"}, "line 2: ", "minus sign");
  check_refuses({"1\n1e999"}, "line 2: ", "too large");
  check_refuses({"", " \n\n", "title\n", "[]", "# 1 2", "\n# f = [7]"}, "no row", "of numbers");
}

}  // namespace
}  // namespace fxdct::cli
