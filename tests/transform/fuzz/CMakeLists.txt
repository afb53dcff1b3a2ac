fxdct_add_fuzzer(text_matrix SOURCES text_matrix_fuzzer.cpp LIBRARIES fxdct_cli_files)

function(fxdct_add_matrix_seed name text)
  file(WRITE ${PROJECT_BINARY_DIR}/seeds/text_matrix/${name} "${text}")
endfunction()

fxdct_add_matrix_seed(typed "Block 1\n# note\n1 -2.5\t3e2\n4 −5 +.6D0\n")
fxdct_add_matrix_seed(csv "a,b,c\r\n,1,2,\"3,5\"\r\n,154,152,154\r\n")
fxdct_add_matrix_seed(semicolons "1,5;2;\n;;\n1,234;1 234,5\n")
fxdct_add_matrix_seed(matlab "A = [1 2; 3 (4)];\n")
fxdct_add_matrix_seed(numpy "array([[1., nan,\n 3.],\n {4, 5, 6}])\n")
