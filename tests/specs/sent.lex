%option send stream
%%
a   ECHO;
