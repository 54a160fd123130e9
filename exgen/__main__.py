from exgen.cli.main import main

main()
