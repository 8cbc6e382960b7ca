`define PARITY(bits) (^(bits) ^ `Odd_Parity)
