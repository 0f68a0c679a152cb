//! A program keeps working when its tables gain a message, a parameter and a value.

macro_rules! caller {
    ($name:ident, $isup:ident) => {
        #[test]
        fn $name() {
            use $isup::{CalledPartyNumber, CallingPartysCategory, Iam, Message};

            let called = CalledPartyNumber::default().with_digits("1234".parse().unwrap());
            let category = CallingPartysCategory::ORDINARY_SUBSCRIBER;
            let iam = Iam::new(Default::default(), Default::default(), category, Default::default(), called);
            let octets = iam.to_vec(7).unwrap();
            assert_eq!(octets, [7, 0, 1, 0, 0, 0, 0x0a, 0, 2, 0, 4, 0, 0, 0x21, 0x43]);
            match $isup::decode(&octets).unwrap().message {
                Message::Iam(Iam { calling_partys_category: CallingPartysCategory::ORDINARY_SUBSCRIBER, .. }) => {}
                other => panic!("{other:?}"),
            }
        }
    };
}

caller!(with_the_stock_tables, isup);
caller!(with_the_larger_tables, ss7_own_variant);
