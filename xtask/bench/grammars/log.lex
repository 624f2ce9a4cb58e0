/* A web server's access log, cut by captures. */
%token Entry<'input>
%%
(?<host>[^ \n]+)" - "(?<user>[^ \n]+)" ["(?<time>[^\]\n]+)"] \""(?<method>[A-Z]+)" "(?<path>[^ \n]+)" HTTP/1.1\" "(?<status>\d{3})" "(?<size>\d+)\n {
    return Entry([host, user, time, method, path, status, size]);
}
%%
use bench_common::LogEntry as Entry;
