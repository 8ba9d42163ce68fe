using SnowLoad.Cli;

var terminal = new Terminal(Console.OpenStandardOutput(), Console.OpenStandardError(), Interactive: !Console.IsErrorRedirected);
using var interruption = new Interruption(terminal);
return App.Run(args, terminal, interruption.Token);
